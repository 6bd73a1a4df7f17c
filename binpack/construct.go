package binpack

import (
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/assign"
	"github.com/packing/packing/binpack/internal/bound"
	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/vector"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
)

// build runs a constructor, of a public name, on the normalized problem.
func build(ctx context.Context, name string, p Problem, constructor func(*normalized) (model.Solution, bool)) (Packing, error) {
	return buildFor(ctx, name, construct.Honors, p, constructor)
}

// buildFor is build for a constructor that honors other things. The rules for finished bins are not its
// business: what they refuse is repaired afterwards.
func buildFor(ctx context.Context, name string, honors rule.Set, p Problem, constructor func(*normalized) (model.Solution, bool)) (Packing, error) {
	m, _, err := normalize(p)
	if err != nil {
		return nil, err
	}
	asItIs := m.Model
	if m.Current != nil && !m.Current.Binds() {
		m.Model = m.Afresh()
	}
	if err := errs.Refuse(name, honors.With(driver.Repaired...), m.Uses()); err != nil {
		return nil, err
	}
	sol, err := driver.Construct(ctx, m.part, m, func(hereditary []rule.Rule) (model.Solution, bool) {
		relaxed := *m
		relaxed.Model = m.With(hereditary, false)
		return constructor(&relaxed)
	})
	if err != nil {
		return nil, err
	}
	m.Model = asItIs
	if m.Current != nil {
		sol = assign.Match(context.WithoutCancel(ctx), m.Model, sol)
	}
	return m.export(sol), nil
}

// exportIf exports the result of a constructor that may have run out of stock.
func (m *normalized) exportIf(sol model.Solution, found bool) (Packing, error) {
	if !found {
		return nil, errs.Wrap(ErrNotFound)
	}
	return m.export(sol), m.part.Breach()
}

// fitRule is a constructor that takes the items in a sequence.
type fitRule func(context.Context, *model.Model, construct.Sequence) (model.Solution, bool)

// fit runs a fit rule on the items in some sequence.
func fit(name string, p Problem, constructor fitRule, sequence func(*normalized) construct.Sequence) (Packing, error) {
	return build(context.Background(), name, p, func(m *normalized) (model.Solution, bool) {
		return constructor(context.Background(), m.Model, sequence(m))
	})
}

func asListed(m *normalized) construct.Sequence   { return m.inOrder() }
func decreasing(*normalized) construct.Sequence   { return nil }
func increasing(m *normalized) construct.Sequence { return construct.Increasing(m.Model) }
func byClass(m *normalized) construct.Sequence    { return construct.ByClass(m.Model) }

// FirstFit takes the items in their order and puts each in the first bin that
// stays valid with it. With capacity as the only rule it takes O(n log n) time
// for n entries of p.Items, and uses at most 1.7 times the fewest bins.
//
// All the constructors honor every rule, though checking rules can make them
// quadratic. If their packing splits a group, has a bin that Accept refuses, or
// has too many bins, it is repaired or built anew. They refuse [Balance] and [Spread], the
// objectives that leave items over, and a current plan whose moves are priced or limited.
// They open the stock with the lowest cost per capacity that holds
// the item, and in the end move each bin to the cheapest stock that holds it. If
// the stock runs out they return [ErrNotFound].
func FirstFit(p Problem) (Packing, error) {
	return fit("FirstFit", p, construct.FirstFit, asListed)
}

// NextFit is [FirstFit] with only the newest bin open. With capacity as the only
// rule it uses at most twice the fewest bins.
func NextFit(p Problem) (Packing, error) {
	return fit("NextFit", p, construct.NextFit, asListed)
}

// BestFit is [FirstFit] that chooses the fullest bin, and on shelves the fullest
// shelf. It has the same time and guarantee.
func BestFit(p Problem) (Packing, error) {
	return fit("BestFit", p, construct.BestFit, asListed)
}

// WorstFit is [FirstFit] that chooses the emptiest bin, which evens out the
// loads. With capacity as the only rule it uses at most twice the fewest bins.
// It spreads the copies of an entry over all the open bins, so with large counts
// its packing can list n² runs, and it takes O(log n) time for each.
func WorstFit(p Problem) (Packing, error) {
	return fit("WorstFit", p, construct.WorstFit, asListed)
}

// FirstFitDecreasing is [FirstFit] on the items by falling size. With capacity
// as the only rule it uses at most 11/9 of the fewest bins, plus one.
//
// On shelves with no further rule, First and Best Fit and their decreasing forms
// put an item on a shelf of the chosen bin if one takes it, and else on a new
// shelf. They use at most 2·N + 1 bins, where N is the total length of the items
// and the dividers used, over the capacity: the first item of a bin, with its
// divider, fitted no earlier bin, so at most one bin is half empty. Xavier and
// Miyazawa state ratios for their own forms of these rules ("Algoritmos para
// Problemas de Empacotamento", section 2.1): 4 and, by falling size, 3; with few
// classes, 3.4 and 2.445 in the limit. Ours are tested against those ratios.
func FirstFitDecreasing(p Problem) (Packing, error) {
	return fit("FirstFitDecreasing", p, construct.FirstFit, decreasing)
}

// BestFitDecreasing is [BestFit] on the items by falling size. It has the
// guarantee of [FirstFitDecreasing].
func BestFitDecreasing(p Problem) (Packing, error) {
	return fit("BestFitDecreasing", p, construct.BestFit, decreasing)
}

// FirstFitByClass is [FirstFit] on the items class by class, each by falling
// size, which keeps a class in few bins and on few shelves.
func FirstFitByClass(p Problem) (Packing, error) {
	return fit("FirstFitByClass", p, construct.FirstFit, byClass)
}

// FirstFitDecreasingSorted is FFDS, for the min-sum objective: First Fit
// Decreasing, and then the bins with the most items first (Schouery, "Uma
// Heurística Baseada em Programação Linear Inteira para o Problema do
// Empacotamento de Soma Mínima", section 2).
func FirstFitDecreasingSorted(p Problem) (Packing, error) {
	return build(context.Background(), "FirstFitDecreasingSorted", p, func(m *normalized) (model.Solution, bool) {
		sol, ok := construct.FirstFit(context.Background(), m.Model, nil)
		model.SortByItems(sol)
		return sol, ok
	})
}

// NextFitIncreasing is [NextFit] on the items by rising size. With capacity as
// the only rule, its min-sum is at most twice the least (Epstein, Johnson and
// Levin, "Min-sum bin packing", 2018, as reported by Schouery).
func NextFitIncreasing(p Problem) (Packing, error) {
	return fit("NextFitIncreasing", p, construct.NextFit, increasing)
}

// MinimumBinSlack is MBS' (Fleszar and Hindi, "New heuristics for
// one-dimensional bin-packing", 2002). Each bin takes the largest item left, and
// the subset of the others that fills it best. Unlike theirs, the search for
// that subset stops after 2,000 steps, so the whole takes O(n log n). If ctx
// ends, First Fit Decreasing packs the rest.
func MinimumBinSlack(ctx context.Context, p Problem) (Packing, error) {
	return build(ctx, "MinimumBinSlack", p, func(m *normalized) (model.Solution, bool) { return construct.MinimumBinSlack(ctx, m.Model) })
}

// DotProduct is for several resources (Panigrahy, Talwar, Uyeda and Wieder, "Heuristics for
// vector bin packing"). It fills one bin at a time. After the largest item left, it takes
// again and again the item whose sizes have the highest dot product with the room that is
// left, where the resources in most demand count most. A k-d tree finds that item, or one
// nearly as good, so n items take O(n log n) time. Of several kinds of stock it tries the
// eight with the best price. If ctx ends, it finishes more roughly.
func DotProduct(ctx context.Context, p Problem) (Packing, error) {
	return build(ctx, "DotProduct", p, func(m *normalized) (model.Solution, bool) { return vector.DotProduct(ctx, m.Model) })
}

// HardBFD is [BestFitDecreasing] for colors. Before it opens a bin, it tries to
// put the item in an open one together with an item of another color, choosing
// the pair that fills a bin best (da Silva, Borges and Schouery, "Heurísticas
// para o Problema do Empacotamento Colorido", section 2). With colors as the only
// rule, an item takes O(log n) time for each open bin that has room for it.
func HardBFD(ctx context.Context, p Problem) (Packing, error) {
	return build(ctx, "HardBFD", p, func(m *normalized) (model.Solution, bool) { return construct.HardBFD(ctx, m.Model) })
}

// TwoByTwo is from the same paper as [HardBFD]. It fills one bin at a time, first
// with one item and then with one or two at a step. Each step minimizes
//
//	(room left / capacity)² + items left × (r − r₀)²
//
// where r is the ratio, among the items left, of the others to those of the
// commonest color, and r₀ is that ratio at the start. When none of that color is
// left, r counts as r₀. The paper leaves the first item and the ties open: here the
// largest and, once none is above half a bin, the smallest item take turns, and
// ties fall at random from a fixed seed. It takes O(n² log n) at worst, and far less when exact
// fits are common. Steps and bins that would be made over and over are made in
// bulk, so the time grows only with the logarithm of the counts. If ctx ends, First Fit Decreasing packs the rest.
func TwoByTwo(ctx context.Context, p Problem) (Packing, error) {
	return build(ctx, "TwoByTwo", p, func(m *normalized) (model.Solution, bool) { return construct.TwoByTwo(ctx, m.Model) })
}

// MovingWindow packs items of one size under a class limit C, such as the streams
// of films on disks that store C films (Xavier and Miyazawa, "Algoritmos para
// Problemas de Empacotamento", section 2.2). It keeps the classes sorted by the
// copies left. Each bin takes the first window of C consecutive classes that can
// fill it, and splits the last. When none can, the rest go C to a bin.
//
// It uses at most (1 + 1/C)·OPT + 1 bins, in O(m·C·log m) time for m classes,
// whatever the counts. If a bin is ever filled by fewer than C classes, no smaller
// class is left, so all bins but the last are full, which is optimal. Otherwise
// each of the F full bins finishes at least C−1 classes and each later bin C. That
// makes at most F/C + m/C + 1 bins, and both F and m/C are at most OPT.
//
// It refuses several sizes, several kinds of stock, and every rule but kerf and
// the limits on classes and items.
func MovingWindow(p Problem) (Packing, error) {
	m, _, err := normalizeFor("MovingWindow", construct.WindowHonors, p)
	if err != nil {
		return nil, err
	}
	if !construct.WindowApplies(m.Model) {
		return nil, errs.Refusal("MovingWindow", "items of different sizes")
	}
	return m.exportIf(construct.MovingWindow(context.Background(), m.Model))
}

// MovingWindowSmall is [MovingWindow] for items of any sizes, and is good when they are
// small. If each is at most 1/m of the capacity, kerf included, it uses at most
// (1 + 1/C + 1/min(C, m))·OPT + 2 bins: the ratio that Xavier and Miyazawa state in
// section 2.2 for bounded sizes.
//
// It lets the moving window pack each class as if it were liquid, and fills those
// shares with whole items. A full bin splits at most one class, where one item may
// stick out. First Fit packs those items, at most OPT, and puts at least min(C, m)
// into every bin but the last.
//
// It refuses several kinds of stock, and every rule but kerf and the class limit.
func MovingWindowSmall(p Problem) (Packing, error) {
	m, _, err := normalizeFor("MovingWindowSmall", construct.SmallWindowHonors, p)
	if err != nil {
		return nil, err
	}
	return m.exportIf(construct.SmallWindow(context.Background(), m.Model))
}

// Complete turns bins that may cover too much or too little, as a rounded LP
// solution does, into an exact packing. It takes them in order while the stock
// lasts, drops the surplus items, and packs what is missing by First Fit
// Decreasing. For min-sum it then sorts the bins. Each bin must be valid in
// itself; one whose colors would clash without its surplus is left out.
func Complete(p Problem, bins Packing) (Packing, error) {
	m, f, err := normalizeFor("Complete", construct.Honors, p)
	if err != nil {
		return nil, err
	}
	if err := f.VerifyEach(bins); err != nil {
		return nil, err
	}
	sol, found := construct.Complete(context.Background(), m.Model, m.Import(bins))
	return m.exportIf(m.arrange(sol), found)
}

// Reduce returns bins that some optimal packing contains, and the problem that
// is left: a copy of p with lower counts. It applies the dominance criterion of
// Martello and Toth to pairs, in O(n log n): an item goes with the largest that
// fits beside it, if that fills the bin or no two others fit there. That holds
// only for one kind of bin and no rule but kerf; otherwise it fixes nothing.
func Reduce(p Problem) (fixed Packing, rest Problem, err error) {
	m, _, err := normalize(p)
	if err != nil {
		return nil, Problem{}, err
	}
	fixed, rest = Packing{}, p
	if p.MaxBins == 0 { // a lower limit for the rest might be 0, which is none
		fixed = m.export(bound.Dominant(context.Background(), m.Model))
	}
	rest.Items, rest.Stock = slices.Clone(p.Items), slices.Clone(p.Stock)
	for _, b := range fixed {
		for _, r := range b.Items {
			rest.Items[r.Item].Count -= b.Repeat * r.Count
		}
		if len(rest.Stock) > 0 && rest.Stock[b.Stock].Count != Unlimited {
			rest.Stock[b.Stock].Count -= b.Repeat
		}
	}
	return fixed, rest, nil
}
