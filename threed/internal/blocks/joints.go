package blocks

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/threed/internal/model"
)

// The limits of Fanslau and Bortfeldt's general blocks.
const (
	// maxJoints is the most blocks that are made, and maxPairs the most pairs that are tried.
	maxJoints, maxPairs = 10_000, 10_000_000
	// Where boxes must rest, maxResting blocks and a wider beam do better.
	maxResting = 3000
	// leastFill is the share of a joint's outline that its boxes must fill.
	leastFill = 0.98
)

// joint is a block of boxes that differ, or that stand in different ways, and nearly fill a cuboid.
type joint struct {
	size   model.Vec
	top    model.Vec   // the part of its top, from the corner, that is all boxes
	volume int64       // of the boxes
	runs   []order.Run // by rising type
	mask   uint64      // has the bit of each type
	parts  []part
}

// part is one of the blocks of a joint.
type part struct {
	block  model.Block
	offset model.Vec
}

// usable is what a scan needs to know of a joint.
type usable struct {
	size  model.Vec
	joint int32
	merit float64
	mask  uint64
}

func maskOf(kind int32) uint64 { return 1 << (kind % 64) }

// joiner makes joints, the small ones first.
type joiner struct {
	filler *Filler
	bin    model.Vec
	most   int
	all    []joint
	known  map[jointKey]bool
	runs   []order.Run
}

type jointKey struct {
	size  model.Vec
	boxes uint64
}

// join makes the joints for the knapsack at hand. The model must not be [model.Loading.Ordered].
func (f *Filler) join() {
	root := &f.path[0]
	j := joiner{filler: f, bin: root.hold.Size, most: maxJoints, known: map[jointKey]bool{}}
	if f.model.Resting() > 0 {
		j.most = maxResting
	}
	for _, o := range f.offers {
		for _, shape := range o.shapes {
			j.addBlocks(model.Single(o.kind, shape))
		}
	}
	simple, pairs := len(j.all), 0
	for next := 0; next < len(j.all) && len(j.all) < j.most && pairs < maxPairs && !f.meter.Stopped(); next++ {
		for other := range next + 1 {
			j.joinPair(next, other)
		}
		pairs += next + 1
		f.meter.Spend(15 * (next + 1))
	}
	f.joints = j.all[simple:]
	for i, joint := range f.joints {
		merit, boxes := 0.0, int64(0)
		for _, run := range joint.runs {
			merit += float64(run.Count) * f.merits[run.Type]
			boxes += run.Count
		}
		root.joints = append(root.joints, usable{joint.size, int32(i), merit * f.fewness(boxes), joint.mask})
	}
	slices.SortStableFunc(root.joints, func(a, b usable) int { return cmp.Compare(b.merit, a.merit) })
}

// addBlocks adds the blocks of boxes that stand like a single one.
func (j *joiner) addBlocks(b model.Block) {
	most, left := j.bin.Over(b.Shape), j.filler.left[b.Type]
	for x := int64(1); x <= min(int64(most[model.X]), left); x++ {
		for y := int64(1); y <= min(int64(most[model.Y]), left/x); y++ {
			for z := int64(1); z <= min(int64(most[model.Z]), left/x/y); z++ {
				if len(j.all) >= j.most {
					return
				}
				b.Counts = model.Vec{int32(x), int32(y), int32(z)}
				runs := []order.Run{{Type: b.Type, Count: b.Boxes()}}
				if j.isNew(b.Size(), runs) {
					j.all = append(j.all, joint{b.Size(), b.Size(), b.Size().Volume(), runs, maskOf(b.Type), []part{{block: b}}})
				}
			}
		}
	}
}

// isNew reports whether no block so far has this size and these boxes, and notes that one now has.
func (j *joiner) isNew(size model.Vec, runs []order.Run) bool {
	key := jointKey{size: size}
	for _, run := range runs {
		key.boxes += order.Hash(run.Copies())
	}
	known := j.known[key]
	j.known[key] = true
	j.filler.meter.Spend(200)
	return !known
}

// joinPair adds the joints in which one block is right behind another on some axis.
func (j *joiner) joinPair(first, second int) {
	for axis := range 3 {
		a, b := &j.all[first], &j.all[second]
		size := a.size.Max(b.size)
		size[axis] = a.size[axis] + b.size[axis]
		if size[axis] > j.bin[axis] || float64(a.volume+b.volume) < leastFill*float64(size.Volume()) {
			continue
		}
		top, stands := j.topOf(a, b, axis)
		if !stands {
			a, b = b, a
			top, stands = j.topOf(a, b, axis)
		}
		if !stands {
			continue
		}
		j.runs = append(append(j.runs[:0], a.runs...), b.runs...)
		j.runs = order.Count(j.runs, j.runs)
		if !j.filler.has(j.runs) || !j.isNew(size, j.runs) {
			continue
		}
		parts := slices.Concat(a.parts, b.parts)
		for i := len(a.parts); i < len(parts); i++ {
			parts[i].offset[axis] += a.size[axis]
		}
		j.all = append(j.all, joint{size, top, a.volume + b.volume, slices.Clone(j.runs), a.mask | b.mask, parts})
	}
}

// topOf returns the top of the joint in which b is right behind a, and whether its boxes have any support that
// they need: one must rest fully on the other, or both must be equally high.
func (j *joiner) topOf(a, b *joint, axis int) (top model.Vec, stands bool) {
	switch {
	case j.filler.model.Resting() == 0:
		return top, true
	case axis == model.Z:
		return b.top, b.size[model.X] <= a.top[model.X] && b.size[model.Y] <= a.top[model.Y]
	}
	top = a.top.Min(b.top)
	top[axis] = a.size[axis] + b.top[axis]
	return top, a.size[model.Z] == b.size[model.Z] && a.top[axis] == a.size[axis]
}

// has reports whether so many boxes are left.
func (f *Filler) has(runs []order.Run) bool {
	for _, run := range runs {
		if f.left[run.Type] < run.Count {
			return false
		}
	}
	return true
}

// dropUsedUp forgets the joints for which there are no longer boxes enough, after some types were taken.
func (f *Filler) dropUsedUp(l *load, changed uint64) {
	kept := l.joints[:0]
	for i := range l.joints {
		if u := &l.joints[i]; u.mask&changed == 0 || f.has(f.joints[u.joint].runs) {
			kept = append(kept, *u)
		}
	}
	f.meter.Spend(2 * len(l.joints))
	l.joints = kept
}

// admitsJoint reports whether the rules let a joint's boxes join those in the bin.
func (f *Filler) admitsJoint(j *joint) bool {
	if len(f.model.Rules) == 0 {
		return true
	}
	defer f.contents.Truncate(len(f.contents.Runs()))
	for _, run := range j.runs {
		if f.contents.Admits(run.Type, run.Count) < run.Count {
			return false
		}
		f.contents.Push(run)
	}
	return true
}
