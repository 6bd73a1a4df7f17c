package job

import "slices"

// Grain is the side of a part or a sheet along which its grain runs.
type Grain uint8

// The directions of a grain.
const (
	NoGrain Grain = iota
	AlongWidth
	AlongHeight
)

// SettleGrain turns the parts and sheets so that all grain runs the way of the first sheet's. A
// sheet that does not say has it along its longer side.
func (j *Job) SettleGrain() {
	if !slices.ContainsFunc(j.Items, func(e Entry) bool { return e.Grain != NoGrain }) {
		return
	}
	first := j.Bin
	if len(j.Stock) > 0 {
		first = j.Stock[0]
	}
	direction := first.Grain
	switch {
	case direction != NoGrain:
	case !first.Height.Set || first.Width.Less(first.Height): // a strip runs along its height
		direction = AlongHeight
	default:
		direction = AlongWidth
	}
	if turned := turnTo(direction, j.Items) + turnTo(direction, j.Stock); turned > 0 {
		j.Note("the sides of %d rows are swapped, so that their grain runs with the sheet's", turned)
	}
}

func turnTo(direction Grain, list []Entry) (turned int) {
	for i := range list {
		e := &list[i]
		if e.Grain == NoGrain || e.Grain == direction {
			continue
		}
		e.Width, e.Height = e.Height, e.Width
		if trim := e.Rare().Trim; len(trim) == 4 {
			trim[0], trim[1], trim[2], trim[3] = trim[2], trim[3], trim[0], trim[1]
		}
		if part := e.Rare().Part; part != nil {
			part.turn()
		}
		for k, d := range e.Rare().Defects {
			e.rare.Defects[k] = Defect{d.Y, d.X, d.Height, d.Width}
		}
		turned++
	}
	return turned
}
