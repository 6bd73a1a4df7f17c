package instance_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed"
)

var pallet = instance.Options{Width: "120", Depth: "80", Height: "150"}

func cartons(text string) instance.Options {
	return with(stock(text), func(o *instance.Options) { o.Dimensions = 3 })
}

func TestSidesOfBoxes(t *testing.T) {
	const box = `{width:30,depth:20,height:10}`
	checkLists(t, []listCase{
		{"length,width,height\n30,20,10\n", pallet, box + `.*-rotate lets them turn`},
		{"Height;Depth;Width\n10;20;30\n", pallet, box},
		{"L,W,D\n30,20,10\n", pallet, box},
		{"length,width,thickness\n30,20,10\n", pallet, box},
		{"x,y,z\n30,20,10\n", pallet, box},
		{"Package Length (cm),Package Width (cm),Package Height (mm)\n3,2,100\n", pallet, `unit:mm.*{width:30,depth:20,height:100}`},
		{"Abmessungen;Anzahl\n30 × 20 × 10,5 cm;2\n", pallet, `unit:cm.*{width:30,depth:20,height:10.5,count:2}`},
		{"size\n30x20x10\n", pallet, box},
		{"inner length,outer length,width,height\n28,30,20,10\n", pallet, box + `.*"outer length" is used`},
		{"l,w,h\n30,20,10\n", cartons("Innenlänge,Außenlänge,Breite,Höhe\n40,42,40,40\n"), `stock:\[{width:40,`},
		{"l,w,h\n30,20,10\n", cartons("outer dimensions\n40x40x40\n"), `taken as the room inside`},
		{"length,width\n30,20\n", pallet, `error.*a box has three sides`},
		{"length,width,height\n30,20,\n", pallet, `error.*line 2.*"height" is empty`},
		{"dimensions\n30x20x10\n30x20\n1x1x1\n", pallet, `error.*line 3`},
		{"length,width,height\n30,20,10\n", instance.Options{Dimensions: 3}, `error.*what they go into`},
		{"name,l,w,h\nsofa,200,90,80\n", pallet, `error.*line 2.*"sofa" fits no bin`},
	})
}

func TestWeights(t *testing.T) {
	limit := func(text string) instance.Options {
		return with(pallet, func(o *instance.Options) { o.MaxWeight = text })
	}
	checkLists(t, []listCase{
		{"l,w,h,Weight (kg)\n3,2,1,1.5\n", limit("20"), `weight_unit:kg.*max_weight:20,.*weight:1.5}.*taken to be in kg`},
		{"l,w,h,weight\n3,2,1,1.5 kg\n3,2,1,200g\n", limit("1t"), `weight_unit:g.*max_weight:1000000,.*weight:1500}.*weight:200}`},
		{"l,w,h,wt_oz\n3,2,1,12\n", limit("2 lbs"), `weight_unit:oz.*max_weight:32,`},
		{"l,w,h,weight in lb\n3,2,1,2\n", limit("1 kg"), `weight_unit:g.*weight:907.18474}`},
		{"l;w;h;Gewicht\ncm;cm;cm;kg\n3;2;1;0,25\n", pallet, `unit:cm,weight_unit:kg.*weight:0.25}`},
		{"l,w,h,net weight,gross weight\n3,2,1,4,5\n", pallet, `weight:5}.*not used: "net weight"`},
		{"l,w,h,weight (g)\n3,2,1,900\n", cartons("l,w,h,Max. weight (kg),price\n9,9,9,2,0.5\n9,9,9,,1\n"), `cost:0.5,max_weight:2000},{width:9,depth:9,height:9,cost:1}`},
		{"l,w,h\n3,2,1\n", cartons("l,w,h,price\n9,9,9,2\n8,8,8,\n"), `cost:512}.*stock 1 has no cost`},
		{"l,w,h,weight\n3,2,1,1 kg\n3,2,1,5 g\n3,2,1,7\n", pallet, `error.*some name no unit`},
		{"l,w,h,weight\n3,2,1,\n3,2,1,5\n", pallet, `error.*"weight" is empty`},
		{"l,w,h\n3,2,1\n", cartons("l,w,h,weight\n9,9,9,2\n"), `error.*own weight or the most`},
		{"name,l,w,h,weight (kg)\nanvil,3,2,1,50.5\n", limit("20"), `error.*line 2.*505 of "anvil" is over the limit.*units of 0.1 kg`},
		{"l,w,h,kilos\n3,2,1,4\n", with(pallet, func(o *instance.Options) { o.Columns = map[string]string{"weight": "kilos"} }), `weight:4}`},
		{"length,weight,qty\n3,2,1\n", instance.Options{Capacity: "9"}, `size:3}.*not used: "weight"`},
	})
}

func TestWhichSideIsUp(t *testing.T) {
	checkLists(t, []listCase{
		{"l,w,h,rotate\n3,2,1,yes\n3,2,1,no\n3,2,1,upright\n3,2,1,length + height\n", pallet, `rotate:true},{[^r]*},.*rotate:\[height\]}.*rotate:\[width,height\]}`},
		{"l,w,h,This side up\n3,2,1,x\n3,2,1,\n", pallet, `rotate:\[height\]}.*rotate:true}`},
		{"l,w,h,rotate,keep flat\n3,2,1,no,yes\n3,2,1,yes,yes\n", pallet, `height:1},.*rotate:\[height\]}`},
		{"l,w,h\n3,2,1\n", with(pallet, func(o *instance.Options) { o.Rotate = true }), `rotate:true}\]} \[\]`},
		{"l,w,h,rotate\n3,2,1,sideways\n", pallet, `error.*neither yes nor no`},
	})
}

func TestBoxesAsJSON(t *testing.T) {
	const bin, box = `"width": 9, "depth": 9, "height": 9`, `"width": 3, "depth": 2, "height": 1`
	file := func(ofInstance, ofItem string) string {
		return fmt.Sprintf(`{%s, %s "items": [{%s %s}]}`, bin, ofInstance, box, ofItem)
	}
	checkLists(t, []listCase{
		{text: file(`"objective": "value",`, `, "rotate": ["Depth", "height"]`), want: `rotate:\[depth,height\],value:6}`},
		{text: file(``, `, "rotate": []`), opts: instance.Options{Rotate: true}, want: `height:1}`},
		{text: file(``, `, "rotate": ["top"]`), want: `error.*"top" is none of`},
		{text: file(`"support": 0.75,`, ``), want: `error.*whole percentage`},
		{text: file(`"max_weight": 0,`, ``), want: `error.*leave it out`},
		{text: file(`"kerf": 1,`, ``), want: `error.*cannot honor a kerf`},
		{text: file(`"objective": "offcut",`, ``), want: `error.*cannot honor the objective "offcut"`},
		{text: `{` + bin + `, "items": [{"width": 3, "height": 1}]}`, want: `error.*item 0 needs a width, a depth`},
		{text: `{"width": 9, "height": 9, "items": [{` + box + `}]}`, want: `error.*the bin has no depth`},
		{text: `{"capacity": 9, "items": [{"size": 1, "weight": 2}]}`, want: `error.*the bin has no depth`},
		{
			text: `{"width": 473, "depth": 92, "height": 94, "objective": "value", "items": [{"width": 15.0625, "depth": 13.1875, "height": 12.0625}]}`,
			want: `value:2396.05542}.*rounded up to 5 decimals`,
		},
	})
}

func TestContainersOfORLibrary(t *testing.T) {
	const two = " 2\n 1 2502505\n 587 233 220\n 2\n 1 108 0 76 0 30 1 40\n 2 110 0 43 1 25 1 33\n 2\n 10 10 10\n 1\n 1 2 1 3 1 4 1 5\n"
	checkLists(t, []listCase{
		{two, instance.Options{Instance: "1"}, `objective:value,width:587,depth:233,height:220.*{width:110,depth:43,height:25,count:33,rotate:\[depth,height\],value:118250}`},
		{two, instance.Options{Instance: "2", Objective: "bins"}, `^{width:10,.*count:5,rotate:true}`},
		{strings.TrimSuffix(two, " 1 2 1 3 1 4 1 5\n"), instance.Options{}, `error.*truncated`},
		{strings.Replace(two, "76 0", "76 2", 1), instance.Options{}, `error.*line 5.*neither 1 nor 0`},
	})
}

func TestAListOfBoxesReadsBackInAnyLanguageAndOrder(t *testing.T) {
	languages := [][]string{
		{"Length", "Width", "Height", "Weight", "Qty"},
		{"Comprimento", "Largura", "Altura", "Peso", "Quantidade"},
		{"Largo", "Ancho", "Alto", "Peso bruto", "Cantidad"},
		{"Longueur", "Largeur", "Hauteur", "Poids", "Quantité"},
		{"Länge", "Breite", "Höhe", "Gewicht", "Anzahl"},
		{"Lunghezza", "Larghezza", "Altezza", "Peso lordo", "Quantità"},
	}
	for seed := range uint64(200) {
		rng := work.Rand(seed, 0)
		want := threed.Item{Width: 1 + rng.Int64N(99), Depth: 1 + rng.Int64N(79), Height: 1 + rng.Int64N(99), Weight: 1 + 10*rng.Int64N(99), Count: 1 + rng.Int64N(9)}
		header := slices.Clone(pick(rng, languages...))
		header[3] += pick(rng, " (kg)", " [kg]", "_kg")
		weight := strings.Replace(instance.Scale(2).Format(want.Weight), ".", pick(rng, ".", ","), 1)
		row := []string{fmt.Sprint(want.Width), fmt.Sprint(want.Depth), fmt.Sprint(want.Height), weight, fmt.Sprint(want.Count)}
		rng.Shuffle(len(row), func(i, j int) { row[i], row[j], header[i], header[j] = row[j], row[i], header[j], header[i] })
		separator := pick(rng, ";", "\t", "|")
		text := strings.Join(header, separator) + "\n" + strings.Join(row, separator) + "\n"
		in, err := read(text, &pallet)
		if err != nil || in.ThreeD.Items[0] != want || in.FormatWeight(100) != "1 kg" {
			t.Fatalf("%s: got %+v, %v; want %+v", text, in, err, want)
		}
	}
}

func TestGeneratorsOfBoxes(t *testing.T) {
	for class := 1; class <= 8; class++ {
		p := seeds.Must(instance.Boxes(class, 200, 1))
		if err := p.Validate(); err != nil || len(p.Items) != 200 || !slices.Equal(p.Items, seeds.Must(instance.Boxes(class, 200, 1)).Items) {
			t.Errorf("class %d: %d boxes, %v", class, len(p.Items), err)
		}
	}
	p, volume := seeds.Must(instance.Container(20, 1)), int64(0)
	for _, item := range p.Items {
		volume += item.Count * item.Value
	}
	if room := p.Width * p.Depth * p.Height; p.Validate() != nil || volume > room || volume < room-120*100*80 {
		t.Errorf("boxes of %d for a container of %d: %v", volume, room, p.Validate())
	}
	if _, err := instance.Boxes(9, 1, 0); err == nil {
		t.Error("there is no class 9")
	}
}

func FuzzBoxes(f *testing.F) {
	fuzzRead(f, &pallet, "name,dimensions (cm),weight,this side up\nlamp,30x20x10,1.5 kg,yes\n", "1\n1 7\n9 9 9\n1\n1 2 1 3 0 4 1 5\n")
}
