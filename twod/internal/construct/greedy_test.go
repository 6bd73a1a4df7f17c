package construct

import (
	"testing"

	"github.com/packing/packing/twod/internal/model"
)

func TestTheHullContainsEverySpace(t *testing.T) {
	spaces := []model.Space{{W: 9, H: 1}, {W: 2, H: 8}, {W: 3, H: 3}}
	if got := hullOf(spaces); got.W != 9 || got.H != 8 {
		t.Errorf("got %d × %d, want 9 × 8", got.W, got.H)
	}
}
