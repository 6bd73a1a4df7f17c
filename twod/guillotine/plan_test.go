package guillotine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/guillotine"
)

// saw follows a plan on a list of loose pieces, and returns those that are there in the end.
func saw(t *testing.T, sheet guillotine.Rect, kerf int64, plan guillotine.Plan) []guillotine.Rect {
	t.Helper()
	pieces, length := []guillotine.Rect{sheet}, int64(0)
	for _, step := range plan.Steps {
		at := slices.Index(pieces, step.Piece)
		if at < 0 {
			t.Fatalf("%+v cuts a piece that is not loose", step)
		}
		low, high := step.Piece, step.Piece
		if step.Horizontal {
			low.Height = step.At - low.Y
			high.Y, high.Height = step.At+kerf, high.Height-low.Height-kerf
			length += low.Width
		} else {
			low.Width = step.At - low.X
			high.X, high.Width = step.At+kerf, high.Width-low.Width-kerf
			length += low.Height
		}
		pieces = append(slices.Delete(pieces, at, at+1), low, high)
	}
	if length != plan.Length {
		t.Errorf("the cuts are %d long, not %d", length, plan.Length)
	}
	return pieces
}

func TestAPlanFreesEveryPartAndOffcut(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p := twod.Problem{Width: 40, Height: 30, Kerf: rng.Int64N(3), Guillotine: true, Stages: rng.IntN(4), FirstCut: twod.FirstCut(rng.IntN(3))}
		p.Trim = twod.Trim{Left: rng.Int64N(3), Right: rng.Int64N(6), Bottom: rng.Int64N(3), Top: rng.Int64N(3)}
		for range 5 {
			p.Items = append(p.Items, twod.Item{Width: 3 + rng.Int64N(20), Height: 3 + rng.Int64N(20), Count: 2})
		}
		for _, b := range seeds.Must(twod.MaxRects(t.Context(), p)) {
			plan := seeds.Must(guillotine.NewPlan(p, b, &guillotine.PlanOptions{MinSide: 4}))
			pieces := saw(t, guillotine.Rect{Width: 40, Height: 30}, p.Kerf, plan)
			freed := slices.Clone(plan.Offcuts)
			for _, step := range plan.Steps {
				for _, i := range step.Parts {
					width, height := p.Size(b.Items[i])
					freed = append(freed, guillotine.Rect{X: b.Items[i].X, Y: b.Items[i].Y, Width: width, Height: height})
				}
			}
			for _, piece := range pieces {
				inside := piece.X >= p.Trim.Left && piece.X+piece.Width <= 40-p.Trim.Right
				if inside && min(piece.Width, piece.Height) >= 4 && !slices.Contains(freed, piece) {
					t.Fatalf("seed %d: %+v is neither a part nor an offcut", seed, piece)
				}
			}
			isLoose := func(r guillotine.Rect) bool { return slices.Contains(pieces, r) }
			if len(slices.DeleteFunc(slices.Clone(freed), isLoose)) > 0 || len(freed) != len(b.Items)+len(plan.Offcuts) {
				t.Fatalf("seed %d: %v are said to be freed, of %v", seed, freed, pieces)
			}
		}
	}
}
