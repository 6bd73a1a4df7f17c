package twod_test

import (
	"errors"
	"testing"

	"github.com/packing/packing/twod"
)

// TestVerifyAtEachLimit moves one thing by one unit, from a packing that touches every limit.
func TestVerifyAtEachLimit(t *testing.T) {
	type places = []twod.Placement
	for name, change := range map[string]func(*twod.Problem, places){
		"":                func(*twod.Problem, places) {},
		"left trim":       func(p *twod.Problem, _ places) { p.Trim.Left++ },
		"right trim":      func(p *twod.Problem, _ places) { p.Trim.Right++ },
		"bottom trim":     func(p *twod.Problem, _ places) { p.Trim.Bottom++ },
		"top trim":        func(p *twod.Problem, _ places) { p.Trim.Top++ },
		"kerf across":     func(_ *twod.Problem, at places) { at[1].X-- },
		"kerf above":      func(_ *twod.Problem, at places) { at[2].Y-- },
		"defect's left":   func(p *twod.Problem, _ places) { p.Defects[0].X-- },
		"defect's bottom": func(p *twod.Problem, _ places) { p.Defects[0].Y-- },
		"defect's right":  func(p *twod.Problem, _ places) { p.Defects[1].Width++ },
		"defect's top":    func(p *twod.Problem, _ places) { p.Defects[2].Height++ },
	} {
		p := twod.Problem{
			Width: 12, Height: 12, Kerf: 2, Trim: twod.Trim{Left: 1, Right: 1, Bottom: 1, Top: 1},
			Items:   []twod.Item{{Width: 4, Height: 4, Count: 3}},
			Defects: []twod.Defect{{X: 5, Y: 5, Width: 6, Height: 6}, {X: 0, Y: 2, Width: 1, Height: 1}, {X: 2, Y: 0, Width: 1, Height: 1}},
		}
		at := places{{X: 1, Y: 1}, {X: 7, Y: 1}, {X: 1, Y: 7}}
		change(&p, at)
		_, err := twod.Verify(p, twod.Packing{{Items: at, Repeat: 1}})
		if (name == "" && err != nil) || (name != "" && !errors.Is(err, twod.ErrViolation)) {
			t.Errorf("%q: %v", name, err)
		}
	}
}

func TestVerifyWantsAKerfBetweenThePartsOfAStrip(t *testing.T) {
	p := twod.Problem{Width: 4, Kerf: 1, Objective: twod.Strip, Items: []twod.Item{{Width: 4, Height: 3, Count: 2}}}
	for first, valid := range map[int64]bool{3: false, 4: true} {
		packing := twod.Packing{{Items: []twod.Placement{{}}, Repeat: 1, Height: first}, {Items: []twod.Placement{{}}, Repeat: 1, Height: 3}}
		if _, err := twod.Verify(p, packing); (err == nil) != valid {
			t.Errorf("with a first part of %d: %v", first, err)
		}
	}
}
