package binpack

import (
	"fmt"
	"slices"

	"github.com/packing/packing/binpack/internal/migrate"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/driver"
)

// Step is a change of some copies of an item, on the way from the current bins to a plan.
type Step struct {
	Kind  StepKind
	Item  int
	Count int64
	// From and To are bins, or [Outside]. The current bins have their numbers. The plan's new bins follow, in
	// their order, so with three current bins the first new one is 3.
	From, To int
}

// Outside stands for no bin in a [Step].
const Outside = -1

// StepKind says what a [Step] does.
type StepKind int

// The kinds of step.
const (
	// Moves takes copies from one bin straight to another.
	Moves StepKind = iota
	// Leaves takes out those that the plan does not have.
	Leaves
	// Arrives puts in new ones.
	Arrives
	// Waits takes out copies whose next bin has no room for them yet, and Returns puts them into it.
	Waits
	Returns
)

// String returns the kind as one lower-case word.
func (k StepKind) String() string {
	if k < Moves || k > Returns {
		return fmt.Sprintf("StepKind(%d)", int(k))
	}
	return [...]string{"moves", "leaves", "arrives", "waits", "returns"}[k]
}

// Steps lists the changes from p.Current to a valid plan of at most [MaxListed] bins. Made in that order, none
// puts an item into a bin that is then overfull, or that breaks a rule about which items may share one. Under
// [Spread] a bin is full at its capacity, or at the plan's share if that is more.
//
// What leaves comes first, and what arrives last. Where bins wait for each other's room, as two full ones do
// that swap an item, one item waits outside. Steps searches for an order without that, to the end for a few
// moves and briefly for many.
func Steps(p Problem, plan Packing) ([]Step, error) {
	m, f, err := normalize(p)
	if err != nil {
		return nil, err
	}
	objective, err := f.Verify(plan)
	if err != nil {
		return nil, err
	}
	if bins := plan.Count(); bins > MaxListed {
		return nil, errs.Wrap(&InputError{Field: "bins", Value: bins, Reason: "are too many to list"})
	}
	d := p.difference(plan)
	if len(d.moves) == 0 {
		return slices.Concat(d.leaving, d.arriving), nil
	}
	limits := m.Model
	switch p.Objective {
	case Spread:
		limits = m.AtLevel(max(FullShare, objective))
	case Balance:
		limits = m.AtLevel(m.Gauge.Top())
	}
	var bins model.Solution
	for _, b := range d.staying {
		bin := model.Bin{Stock: m.part.StockAt(b.Stock)}
		for _, r := range b.Items {
			bin.Pieces = append(bin.Pieces, model.Run{Type: m.part.TypeOf(r.Item), Count: r.Count})
		}
		bins = append(bins, bin)
	}
	var moves []migrate.Move
	for _, s := range d.moves {
		moves = append(moves, migrate.Move{Type: m.part.TypeOf(s.Item), Count: s.Count, From: s.From, To: s.To})
	}
	steps := d.leaving
	for _, move := range migrate.Order(limits, bins, moves) {
		s := Step{Moves, int(m.part.Members.First(int(move.Type))), move.Count, move.From, move.To}
		if s.From == Outside {
			s.Kind = Returns
		} else if s.To == Outside {
			s.Kind = Waits
		}
		steps = append(steps, s)
	}
	return append(steps, d.arriving...), nil
}

// difference is what stays in each bin, and the steps in no particular order.
type difference struct {
	staying                  []Bin
	leaving, moves, arriving []Step
}

func (p *Problem) difference(plan Packing) (d difference) {
	before := p.currentBins()
	after := make([]Bin, len(before))
	for _, b := range plan.All() {
		if b.Was != nil {
			after[*b.Was] = b
		} else {
			before, after = append(before, Bin{Stock: b.Stock}), append(after, b)
		}
	}
	sources, sinks, held := make([][]Step, len(p.Items)), make([][]Step, len(p.Items)), make([]int64, len(p.Items))
	for number, b := range before {
		stays := Bin{Stock: b.Stock}
		for _, r := range b.Items {
			held[r.Item] += r.Count
		}
		for _, r := range driver.MergeRuns(contents(after[number], nil).Items) {
			n := min(r.Count, held[r.Item])
			held[r.Item] -= n
			if n > 0 {
				stays.Items = append(stays.Items, Run{r.Item, n})
			}
			if n < r.Count {
				sinks[r.Item] = append(sinks[r.Item], Step{Arrives, r.Item, r.Count - n, Outside, number})
			}
		}
		for _, r := range b.Items {
			if held[r.Item] > 0 {
				sources[r.Item] = append(sources[r.Item], Step{Leaves, r.Item, held[r.Item], number, Outside})
			}
			held[r.Item] = 0
		}
		d.staying = append(d.staying, stays)
	}
	for item := range p.Items {
		d.pair(sources[item], sinks[item])
	}
	return d
}

// pair makes moves of the copies of one item that leave some bins and arrive in others.
func (d *difference) pair(sources, sinks []Step) {
	for len(sources) > 0 && len(sinks) > 0 {
		from, to := &sources[0], &sinks[0]
		n := min(from.Count, to.Count)
		d.moves = append(d.moves, Step{Moves, from.Item, n, from.From, to.To})
		from.Count -= n
		to.Count -= n
		if from.Count == 0 {
			sources = sources[1:]
		}
		if to.Count == 0 {
			sinks = sinks[1:]
		}
	}
	d.leaving, d.arriving = append(d.leaving, sources...), append(d.arriving, sinks...)
}
