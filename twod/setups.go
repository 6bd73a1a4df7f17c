package twod

import (
	"context"

	"github.com/packing/packing/internal/driver"
)

// Patterns returns the bins of a valid packing by pattern, in the order in which those first come. A pattern is a
// stock with the rectangles on it, whichever items those are.
func (p Problem) Patterns(packing Packing) []Packing { return driver.Group(packing, p.pattern) }

// Overrun returns what a valid packing has of each item beyond its Count, by rising index. See [Item].Surplus.
func (p Problem) Overrun(packing Packing) []Run {
	return driver.Overrun[Run](p.job(), packing, contents)
}

// MostOpen returns the most items that are begun and not yet complete at any time, if a valid packing is cut in its
// order. Each needs a stack beside the saw. [Solve] lists the patterns so that they are few.
func (p Problem) MostOpen(packing Packing) int { return driver.MostOpen(packing, contents) }

// FewerPatterns returns a packing that costs no more than a valid one, and has as few patterns as it can find. It may
// use the items' surplus. If it finds none with fewer, it returns the same bins.
//
// It replaces a few patterns at a time (after Foerster and Wäscher), until ctx ends, the budget is spent or about half
// a second of work has brought no gain. Of the options it reads the seed and the budget. It refuses the objectives that
// do not pay for bins.
func FewerPatterns(ctx context.Context, p Problem, packing Packing, opts *Options) (Packing, error) {
	f, err := p.open()
	if err != nil {
		return nil, err
	}
	return f.FewerPatterns(ctx, packing, opts.shared())
}

// Choice is one plan of a [TradeOff].
type Choice struct {
	Patterns int
	// Cost is that of the bins, without any set-ups.
	Cost    int64
	Packing Packing
}

// TradeOff returns the cheapest packing that it can find for each number of patterns, by rising number. It leaves out
// a number for which it found nothing cheaper than with fewer, so the last choice is the cheapest of all.
//
// It stops as [Solve] does, and proves nothing. The problem's SetupCost and the options' callbacks play no part. It
// refuses the objectives that do not pay for bins.
func TradeOff(ctx context.Context, p Problem, opts *Options) (choices []Choice, err error) {
	all, err := driver.TradeOff(ctx, opts.shared(), func(setupCost int64) (*front, error) {
		priced := p
		priced.SetupCost = setupCost
		return priced.open()
	})
	for _, c := range all {
		choices = append(choices, Choice(c))
	}
	return choices, err
}

func (p *Problem) shape(item int) string {
	return driver.PatternOf(0, [][]int64{{p.Items[item].Width}, {p.Items[item].Height}})
}

func (p *Problem) pattern(b Bin) string {
	rectangles := [][]int64{{-1, b.Height}}
	for _, at := range b.Items {
		width, height := p.Size(at)
		rectangles = append(rectangles, []int64{at.X, at.Y, width, height})
	}
	return driver.PatternOf(b.Stock, rectangles)
}
