package instance_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
)

func ExampleRead() {
	list := "Name;Length;Qty\nrail;1450,5;3\n"
	in, err := instance.Read(strings.NewReader(list), &instance.Options{Capacity: "6000"})
	if err != nil {
		log.Fatal(err)
	}
	item := in.OneD.Items[0]
	fmt.Println(item.Name, item.Size, in.LengthScale.Format(item.Size), item.Count)
	// Output:
	// rail 14505 1450.5 3
}

func ExampleReadFile() {
	in, err := instance.ReadFile("testdata/order.json", nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(in.OneD.Stock), len(in.OneD.Items))
	// Output:
	// 2 3
}

func ExampleInstance_WriteText() {
	in := instance.Instance{OneD: &binpack.Problem{Capacity: 100, Items: []binpack.Item{{Size: 45, Count: 4}}}}
	if err := in.WriteText(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 1
	// 100
	// 45 4
}

func ExampleInstance_WriteJSON() {
	in := instance.Instance{OneD: &binpack.Problem{Capacity: 100, Items: []binpack.Item{{Size: 45, Count: 4}}}}
	if err := in.WriteJSON(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"capacity": 100,
	//  "items": [{"size": 45, "count": 4}]}
}

func ExampleInstance_WriteResultJSON() {
	in := instance.Instance{OneD: &binpack.Problem{Capacity: 100, Items: []binpack.Item{{Size: 45, Count: 4}}}}
	res, err := binpack.Solve(context.Background(), *in.OneD, nil)
	if err != nil {
		log.Fatal(err)
	}
	result := instance.Result{OneD: res.Packing, Objective: res.Objective, Bound: res.Bound}
	if err := in.WriteResultJSON(os.Stdout, result); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"version": 1, "objective": 2, "bound": 2, "optimal": true,
	//  "bins": [{"items": [0, 0], "repeat": 2}]}
}

func ExampleInstance_WriteResultCSV() {
	in := instance.Instance{OneD: &binpack.Problem{Capacity: 100, Items: []binpack.Item{{Size: 45, Count: 4}}}}
	res, err := binpack.Solve(context.Background(), *in.OneD, nil)
	if err != nil {
		log.Fatal(err)
	}
	result := instance.Result{OneD: res.Packing, Objective: res.Objective, Bound: res.Bound}
	if err := in.WriteResultCSV(os.Stdout, result); err != nil {
		log.Fatal(err)
	}
	// Output:
	// bin,repeat,stock,item,name,size,count,shelf,objective,bound
	// 1,2,0,0,,45,2,,2,2
}

func ExampleInstance_ReadResult() {
	in := instance.Instance{OneD: &binpack.Problem{Capacity: 100, Items: []binpack.Item{{Size: 45, Count: 4}}}}
	res, err := in.ReadResult(strings.NewReader(`{"objective": 2, "bound": 2, "bins": [{"items": [0, 0], "repeat": 2}]}`))
	fmt.Println(res.OneD.Count(), err)
	// Output:
	// 2 <nil>
}

func ExampleUniform() {
	p, err := instance.Uniform(120, 1)
	fmt.Println(len(p.Items), p.Capacity, err)
	// Output:
	// 120 150 <nil>
}

func ExampleTriplets() {
	p, err := instance.Triplets(120, 1)
	fmt.Println(len(p.Items), p.Capacity, err)
	// Output:
	// 120 1000 <nil>
}

func ExampleRandom() {
	p, err := instance.Random(120, 500, 50, 350, 1)
	fmt.Println(len(p.Items), p.Capacity, err)
	// Output:
	// 120 500 <nil>
}

func ExampleColorfulUniform() {
	p, err := instance.ColorfulUniform(120, 501, 2, 1)
	fmt.Println(len(p.Items), p.Capacity, err)
	// Output:
	// 120 501 <nil>
}

func ExampleColorfulSmall() {
	p, err := instance.ColorfulSmall(120, 501, 5, 1)
	fmt.Println(len(p.Items), p.Capacity, err)
	// Output:
	// 120 501 <nil>
}

func ExampleColorfulTriplets() {
	p, err := instance.ColorfulTriplets(120, 501, 1)
	fmt.Println(len(p.Items), p.Capacity, err)
	// Output:
	// 120 501 <nil>
}

func ExampleRectangles() {
	p, err := instance.Rectangles(3, 20, 1, 1)
	fmt.Println(len(p.Items), p.Width, len(p.Conflicts), err)
	// Output:
	// 20 40 190 <nil>
}

func ExampleBoxes() {
	p, _ := instance.Boxes(6, 50, 1)
	fmt.Println(len(p.Items), "boxes for bins of", p.Width, "×", p.Depth, "×", p.Height)
	// Output: 50 boxes for bins of 10 × 10 × 10
}

func ExampleContainer() {
	p, _ := instance.Container(8, 1)
	fmt.Println(len(p.Items), "kinds of box; objective:", p.Objective)
	// Output: 8 kinds of box; objective: value
}

func ExampleInstance_DescribeReading() {
	const list = "Artikel;Maße (cm);Bruttogewicht je Karton (kg);Anzahl\nTöpfe;40 x 30 x 25;12,5;8\n"
	in, err := instance.Read(strings.NewReader(list), &instance.Options{Width: "120", Depth: "80", Height: "150"})
	if err != nil {
		log.Fatal(err)
	}
	parts, _ := in.DescribeReading()
	_, totals, _ := strings.Cut(parts, "; ")
	fmt.Println(totals)
	fmt.Println(in.Reading.Columns[2], in.Reading.Pieces)
	// Output:
	// 8 in all, weighing 100 kg; lengths in cm
	// weight "Bruttogewicht je Karton (kg)" (kg) 8
}

func ExampleFormatOf() {
	const upload = "2\n10\n6 5\n3 7\n" // profits and weights, although it looks like sizes and demands
	in, err := instance.Read(strings.NewReader(upload), &instance.Options{Format: instance.FormatOf("s000.kp")})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.OneD.Items[0].Size, in.OneD.Items[0].Value)
	// Output: 5 6
}
