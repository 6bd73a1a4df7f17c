package construct

import (
	"context"
	"math/rand/v2"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/portfolio"
)

const (
	// closingCandidates is how many classes are looked at for the last place of a bin.
	closingCandidates = 64
	// One part in strayParts of the noise goes to the other places, where straying costs more.
	strayParts = 4
)

// SplitClasses offers the solutions of a randomized constructor until ctx ends. It is for the
// models of [WindowApplies]. A bin takes the smallest classes, and is filled by one that fits
// exactly or, failing that, by a part of one whose rest will later fit exactly.
func SplitClasses(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	for ctx.Err() == nil {
		s := splitter{builder: newBuilder(ctx, m), rng: task.Rand, noise: task.Rand.Float64() * task.Rand.Float64()}
		s.full, s.places = binLimits(m)
		task.OfferIf(s.run())
	}
	return nil
}

type splitter struct {
	*builder
	rng     *rand.Rand
	noise   float64 // the chance of a random choice
	full    int64
	places  int
	classes ordered.Set // by their items left
}

func (s *splitter) run() (model.Solution, bool) {
	for kind := range s.model.Types {
		s.putBack(int32(kind))
	}
	var runs []model.Run
	for !s.meter.Stopped() {
		s.meter.Spend(300 * s.places)
		runs = s.appendBin(runs[:0])
		if len(runs) == 0 {
			break
		}
		added := s.ledger.Add(runs, 0, max(1, s.ledger.Left[runs[0].Type]/s.full))
		if added == 0 {
			return nil, false
		}
		for _, r := range runs {
			s.putBack(r.Type)
		}
	}
	return s.finish(nil)
}

func (s *splitter) putBack(kind int32) {
	if left := s.ledger.Left[kind]; left > 0 {
		s.classes.Insert(ordered.Pair{Key: left, Index: int(kind)})
	}
}

// appendBin takes the classes of one bin.
func (s *splitter) appendBin(runs []model.Run) []model.Run {
	for room := s.full; len(runs) < s.places && room > 0; {
		largest, some := s.classes.Last()
		if !some {
			break
		}
		var class ordered.Pair
		if later := int64(s.places - len(runs) - 1); later > 0 {
			class = s.opening(room, later, largest)
		} else {
			class = s.closing(room, largest)
		}
		s.classes.Delete(class)
		runs = append(runs, model.Run{Type: int32(class.Index), Count: min(room, class.Key)})
		room -= min(room, class.Key)
	}
	return runs
}

// opening returns the smallest class, if the later places can then still fill the bin.
func (s *splitter) opening(room, later int64, largest ordered.Pair) ordered.Pair {
	class, _ := s.classes.First(1)
	if needed := room - later*min(room, largest.Key); needed > class.Key {
		return largest
	}
	if s.rng.Float64() < s.noise/strayParts {
		class, _ = s.classes.First(1 + s.rng.Int64N(min(room, largest.Key)))
	}
	return class
}

// closing returns a class that fills the bin, if possible with a rest that wastes nothing.
func (s *splitter) closing(room int64, largest ordered.Pair) ordered.Pair {
	chosen, looked := largest, 0
	defer func() { s.meter.Spend(100 * looked) }()
	for class := range s.classes.From(room) {
		rest := (class.Key - room) % s.full
		if rest == 0 || (s.hasOnlyPartner(rest) && s.rng.Float64() >= s.noise) {
			return class
		}
		looked++
		if s.rng.IntN(looked) == 0 && s.rng.Float64() < s.noise {
			chosen = class
		}
		if looked == closingCandidates {
			break
		}
	}
	return chosen
}

// hasOnlyPartner reports whether a rest can share a bin with just one class, and there is a class
// that then fills it exactly. With more places, many sets of classes would, and none is special.
func (s *splitter) hasOnlyPartner(rest int64) bool {
	if partners := s.places - 1; partners != 1 {
		return false
	}
	partner, found := s.classes.First(s.full - rest)
	return found && partner.Key == s.full-rest
}
