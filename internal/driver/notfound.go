package driver

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// The search for the hardest rule takes on a part of at most maxDiagnosed items, and tries no further rule
// after diagnosisTime.
const (
	maxDiagnosed  = 5000
	diagnosisTime = 15 * time.Millisecond
)

// notFound returns the error for a search without a packing. It says what was hardest to meet.
func (s *Search[M, K, B, P]) notFound(ctx context.Context) error {
	for i, p := range s.parts {
		if i < len(s.Whole.Solutions) && s.Whole.Solutions[i] == nil {
			return p.Wrap(fmt.Errorf("%w; hardest to meet: %s", ErrNotFound, s.hardest(ctx, *p)))
		}
	}
	return s.front.Wrap(ErrNotFound)
}

// hardest drops one rule of a part after another, from the end of the table, and returns the one without
// which the constructor first succeeds. Where that takes too long, it names the next that it would drop.
func (s *Search[M, K, B, P]) hardest(ctx context.Context, p Part) rule.Name {
	if p.Suspect != nil && len(p.Items) <= maxDiagnosed {
		if suspect := p.Suspect(); suspect != "" {
			return rule.Name(suspect)
		}
	}
	ended, cancel := context.WithCancel(work.Wary(ctx))
	cancel()
	began := time.Now()
	for _, r := range slices.Backward(p.reading) {
		if r.Attach == nil || r.Name == ExtraCostName {
			continue
		}
		if len(p.Items) > maxDiagnosed || time.Since(began) > diagnosisTime {
			return r.Name
		}
		p.without = append(p.without, r.Name)
		m, err := s.front.Normalize(&p)
		if err != nil {
			break
		}
		if _, found := m.Solver().Whole().First(ended); found {
			return r.Name
		}
	}
	return "the counts of the stock"
}
