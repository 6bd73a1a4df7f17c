package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/packing/packing/instance"
)

// This file reads the parts of a workbook as streams. Package excelize would build each sheet as a full grid,
// which takes gigabytes for one formatted cell at the far corner.

// book is a workbook, without its sheets' cells.
type book struct {
	archive *zip.Reader
	sheets  []sheetEntry
	texts   []string // the shared strings
	formats []format // by style
	// stale says that the saved results of the formulas are only placeholders, if they are all 0.
	stale bool
	// room is the bytes that the cells may still take, since a small file can repeat one long text without end.
	room int
}

type sheetEntry struct {
	name, path string
	hidden     bool
}

var errTooLarge = fmt.Errorf("it is larger than the limit of %d MB when unpacked", instance.MaxBytes>>20)

func openBook(data []byte) (*book, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	left := uint64(instance.MaxBytes)
	for _, f := range archive.File { // package zip refuses more than a file announces
		if f.UncompressedSize64 > left {
			return nil, errTooLarge
		}
		left -= f.UncompressedSize64
	}
	b := &book{archive: archive, room: instance.MaxBytes}
	root, err := b.links("")
	if err != nil {
		return nil, err
	}
	main := cmp.Or(root["officeDocument"], "xl/workbook.xml")
	links, err := b.links(main)
	if err != nil {
		return nil, err
	}
	return b, cmp.Or(b.readSheetList(main, links), b.readTexts(links["sharedStrings"]), b.readFormats(links["styles"]))
}

// decoder returns one for a part, or nil if the archive lacks it.
func (b *book) decoder(name string) (*xml.Decoder, error) {
	for _, f := range b.archive.File {
		if !strings.EqualFold(strings.ReplaceAll(f.Name, `\`, "/"), name) {
			continue
		}
		r, err := f.Open() // which reads from memory, and so needs no closing
		if err != nil {
			return nil, err
		}
		return xml.NewDecoder(r), nil
	}
	return nil, nil
}

// decode reads a part, and leaves the zero value if there is none.
func decode[T any](b *book, name string) (part T, err error) {
	d, err := b.decoder(name)
	if d != nil {
		err = d.Decode(&part)
	}
	return part, err
}

// links returns the paths that a part refers to, both by their ids and by their kinds.
func (b *book) links(part string) (map[string]string, error) {
	folder, file := path.Split(part)
	list, err := decode[struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}](b, folder+"_rels/"+file+".rels")
	links := map[string]string{}
	for _, l := range list.Links {
		target, absolute := strings.CutPrefix(l.Target, "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		links[l.ID], links[path.Base(l.Type)] = target, target
	}
	return links, err
}

func (b *book) readSheetList(main string, links map[string]string) error {
	list, err := decode[struct {
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
		Calculation struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
	}](b, main)
	for _, s := range list.Sheets {
		b.sheets = append(b.sheets, sheetEntry{s.Name, links[s.ID], s.State != "" && s.State != "visible"})
	}
	b.stale = list.Calculation.OnLoad
	if err == nil && b.sheets == nil {
		return errors.New("it has no sheets")
	}
	return err
}

// richText is a text, perhaps in runs of several fonts. Its phonetic guide is left out.
type richText struct {
	Plain string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

var escape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func (t richText) String() string {
	text := t.Plain + strings.Join(t.Runs, "")
	if !strings.Contains(text, "_x") {
		return text
	}
	return escape.ReplaceAllStringFunc(text, func(code string) string {
		c, _ := strconv.ParseUint(strings.Trim(code, "_x"), 16, 16) // it is four such digits
		return string(rune(c))
	})
}

func (b *book) readTexts(name string) error {
	list, err := decode[struct {
		Texts []richText `xml:"si"`
	}](b, name)
	for _, t := range list.Texts {
		b.texts = append(b.texts, t.String())
	}
	return err
}

type numberFormat struct {
	ID   int    `xml:"numFmtId,attr"`
	Code string `xml:"formatCode,attr"`
}

func (b *book) readFormats(name string) error {
	styles, err := decode[struct {
		Custom []numberFormat `xml:"numFmts>numFmt"`
		Cells  []numberFormat `xml:"cellXfs>xf"`
	}](b, name)
	custom := map[int]format{}
	for _, f := range styles.Custom {
		custom[f.ID] = customFormat(f.Code)
	}
	for _, style := range styles.Cells {
		f, isCustom := custom[style.ID]
		if !isCustom {
			f = builtInFormat(style.ID)
		}
		b.formats = append(b.formats, f)
	}
	return err
}

// cell is one that has a value or a formula. Rows and columns count from 1.
type cell struct {
	row, column int
	value       string
	kind        kind
	style       int
	formula     bool
}

type kind int

const (
	numeric kind = iota
	text
	boolean
)

// area is the cells from one corner to another.
type area struct{ left, top, right, bottom int }

// grid is what a sheet has.
type grid struct {
	cells      []cell // by row, and then by column
	merged     []area
	hiddenRows int
	span       area // of all the cells, the empty ones included
}

type storedCell struct {
	Name    string    `xml:"r,attr"`
	Type    string    `xml:"t,attr"`
	Style   int       `xml:"s,attr"`
	Formula *struct{} `xml:"f"`
	Value   *string   `xml:"v"`
	Inline  richText  `xml:"is"`
}

func (b *book) readGrid(name string) (g grid, err error) {
	d, err := b.decoder(name)
	var at cell // the last, from which a row or a cell without a name counts on
	hidden := false
	for d != nil && err == nil {
		var token xml.Token
		token, err = d.Token()
		start, _ := token.(xml.StartElement)
		switch start.Name.Local {
		case "row":
			at.row, at.column = at.row+1, 0
			if n, fault := strconv.Atoi(attribute(start, "r")); fault == nil {
				at.row = n
			}
			g.span.bottom = max(g.span.bottom, at.row)
			hidden = slices.Contains([]string{"1", "true"}, attribute(start, "hidden"))
		case "c":
			err = b.readCell(d, start, &at)
			g.span.right, g.span.bottom = max(g.span.right, at.column), max(g.span.bottom, at.row)
			if at.value != "" || at.formula {
				g.cells = append(g.cells, at)
				if hidden {
					g.hiddenRows, hidden = g.hiddenRows+1, false
				}
			}
		case "mergeCell":
			g.merged = append(g.merged, areaOf(attribute(start, "ref")))
		}
	}
	slices.SortStableFunc(g.cells, byPlace)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return g, err
}

func byPlace(a, b cell) int { return cmp.Or(a.row-b.row, a.column-b.column) }

func attribute(e xml.StartElement, name string) string {
	if at := slices.IndexFunc(e.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); at >= 0 {
		return e.Attr[at].Value
	}
	return ""
}

// areaOf reads a name such as A2:C5. One that is faulty has no cells.
func areaOf(name string) (a area) {
	first, last, _ := strings.Cut(name, ":")
	a.left, a.top, _ = excelize.CellNameToCoordinates(first)
	a.right, a.bottom, _ = excelize.CellNameToCoordinates(last)
	return a
}

// cellBytes is what a cell takes in memory beside its text.
const cellBytes = 64

// readCell overwrites the cell before with the one that starts here.
func (b *book) readCell(d *xml.Decoder, start xml.StartElement, c *cell) error {
	var stored storedCell
	if err := d.DecodeElement(&stored, &start); err != nil {
		return err
	}
	*c = cell{row: c.row, column: c.column + 1, kind: text, style: stored.Style, formula: stored.Formula != nil}
	if stored.Value != nil {
		c.value = *stored.Value
	} else if c.formula { // it has no result, whatever type it claims
		stored.Type = ""
	}
	if column, row, err := excelize.CellNameToCoordinates(stored.Name); err == nil {
		c.row, c.column = row, column
	}
	switch stored.Type {
	case "", "n":
		c.kind = numeric
	case "b":
		c.kind = boolean
	case "inlineStr":
		c.value = stored.Inline.String()
	case "s":
		at, err := strconv.Atoi(c.value)
		if err != nil || at < 0 || at >= len(b.texts) {
			return fmt.Errorf("the cell %s has a text that the workbook lacks", stored.Name)
		}
		c.value = b.texts[at]
	}
	if c.row < 1 || c.row > excelize.TotalRows || c.column > excelize.MaxColumns {
		return fmt.Errorf("it has a cell in row %d", c.row)
	}
	if c.value != "" {
		b.room -= cellBytes + len(c.value)
	}
	if b.room < 0 {
		return errTooLarge
	}
	return nil
}
