package portfolio

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/work"
)

func TestAnAlternativeIsDroppedAtItsBound(t *testing.T) {
	hopeless := needing(1e6)
	hopeless.Objective = func(cost int64) int64 { return 150 * cost }
	whole, err := SolveCheapest(t.Context(), Settings[int64]{Budget: 10_000}, []Part[int64]{needing(3000), hopeless}, nil)
	if err != nil || whole.Objective != 100 || whole.Bound != 100 || whole.Stop != work.Proved || whole.Solutions[1] != nil {
		t.Errorf("got %+v, %v", whole, err)
	}
}

func TestAlternativesAreNotBegunAfterTheEnd(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	whole, err := SolveCheapest(ctx, Settings[int64]{}, []Part[int64]{needing(1), {}}, nil)
	if err != nil || whole.Objective != 1000 || whole.Bound != 0 || whole.Stop != work.Canceled {
		t.Errorf("got %+v, %v", whole, err)
	}
}
