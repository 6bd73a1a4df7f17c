// Package instance reads and writes packing problems and their results, and
// generates the problems of the literature.
//
//	in, err := instance.ReadFile("order.json", nil)
//	res, err := binpack.Solve(ctx, *in.OneD, nil)
//
// [Read] tells the formats apart by their content. It takes UTF-8, UTF-16, UTF-32
// and Windows-1252, any line ends, any letter case in keys and headers, blank
// rows, and a title above the data. Numbers may have decimals: they are read
// exactly and scaled to integers, and [Instance] keeps the scale. Sizes that are too
// fine for that are rounded against the plan, with a note. What could be read in two
// ways, such as 1,200, is an [Error] that names the line.
//
// # JSON
//
// The one format that holds every rule. Indices count from 0, and an unknown key
// is an error. docs/formats.md lists the keys.
//
//	{"capacity": 6000, "kerf": 3,
//	 "items": [{"size": 1450.5, "count": 12, "name": "rail"}, {"size": 880}]}
//
// # CSV and TSV
//
// A cut list with a header, separated by commas, semicolons, tabs or bars. The bin
// and the rules come from [Options]. A column is understood by the words of its heading,
// in eleven languages, and by its cells. Lengths may have units, or be fractions of an inch.
// A column that may change the job and is not understood is an error. [Reading] says how
// the others were read, and Instance.Notes what was left out.
// docs/cutlists.md has the rules, and package xlsx reads workbooks by them.
//
//	Name;Length (mm);Qty;Material
//	rail;1450,5;12;oak
//
// With Options.Dimensions of 3, or a Depth, it is a list of boxes; see docs/boxes.md.
//
//	Name,Dimensions (cm),Weight (kg),This side up
//	kettle,21 x 16 x 19,1.3,yes
//
// # The literature's text formats
//
// BPPLIB's has the number of lines, the capacity, and then a size on each line,
// or a size and a demand:
//
//	2
//	100
//	45 3
//	30 2
//
// With classes, the first line is "items classes capacity limit", and each other
// is "size class". With conflicts, the first is "items capacity", and each other
// is "id size neighbors…", counting from 1. The files of OR-Library, its
// containers included, of Pisinger and of 2DPackLib, .vbp and .2bp are read too;
// [ReadAll] returns each instance in one.
//
// # Limits
//
// Input past [MaxBytes] or [MaxItems] is refused. JSON is read by
// its schema, so nesting deeper than the format's is refused at the first bracket.
package instance
