package line

// Members says what the types of a model stand for: type t is Count[k] copies
// of ID[k], for each k from Start[t] up to Start[t+1].
type Members struct {
	Start []int32
	ID    []int32
	Count []int64
}

// Spread calls visit with each bin of an exact solution, its types replaced by
// their members. A repeated bin is split only where a member runs out. The runs
// are valid during the call only.
func (ms *Members) Spread(sol Solution, visit func(Bin)) {
	next := append([]int32(nil), ms.Start...) // by type, the member being used up
	used := make([]int64, len(next))          // and how many of its copies are gone
	var runs, merged []Run
	for _, b := range sol {
		for b.Repeat > 0 {
			repeat := b.Repeat
			if repeat > 1 {
				merged = MergeRuns(merged, b.Runs)
				for _, r := range merged {
					repeat = min(repeat, max(1, (ms.Count[next[r.Type]]-used[r.Type])/r.Count))
				}
			}
			runs = runs[:0]
			for _, r := range b.Runs {
				for r.Count > 0 {
					k := next[r.Type]
					n := min(r.Count, ms.Count[k]-used[r.Type])
					runs, r.Count = append(runs, r.With(ms.ID[k], n)), r.Count-n
					if used[r.Type] += n * repeat; used[r.Type] == ms.Count[k] {
						next[r.Type], used[r.Type] = k+1, 0
					}
				}
			}
			visit(Bin{runs, repeat, b.Stock})
			b.Repeat -= repeat
		}
	}
}
