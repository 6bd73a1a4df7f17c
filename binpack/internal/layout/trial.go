package layout

// Trial is new contents for a slot, between their check and their commit.
type Trial struct {
	Slot  int32
	Items []int32
	Load  int64
}

// Try makes a trial of a slot's contents, with one item of type out taken away and up to two
// added. Any of them may be [None]. It reports whether the result is valid.
func (l *Layout) Try(t *Trial, slot, out, in1, in2 int32) (valid bool) {
	items := t.Items[:0]
	for _, kind := range l.Slots[slot].Items {
		if kind == out {
			out = None
		} else {
			items = append(items, kind)
		}
	}
	if in1 != None {
		items = append(items, in1)
	}
	if in2 != None {
		items = append(items, in2)
	}
	t.Slot, t.Items = slot, items
	return out == None && l.Check(t)
}

// Check sets the load of a trial whose slot and items are set, and reports whether it is valid.
func (l *Layout) Check(t *Trial) (valid bool) {
	t.Load, valid = l.measure(t.Items, l.Slots[t.Slot].Stock)
	return valid
}

func (l *Layout) measure(items []int32, stock int) (load int64, valid bool) {
	if !l.plain {
		return l.contents.Holds(items, stock)
	}
	for _, kind := range items {
		load += l.Model.Weight(kind)
	}
	return load, load <= l.Model.Stocks[stock].Capacity
}

// Obeys reports whether some items could be the contents of a slot if it were long enough.
func (l *Layout) Obeys(slot int32, items []int32) bool {
	return l.plain || l.contents.Obeys(items, l.Slots[slot].Stock)
}

// Commit makes valid trials the contents of their slots.
func (l *Layout) Commit(trials []Trial) {
	for i := range trials {
		l.Put(trials[i].Slot, trials[i].Items, trials[i].Load)
	}
}

// Pick maps 32 random bits, the low ones of a number, to an index below n. Two picks from one
// draw are what keeps the annealing loops fast.
func Pick(random uint64, n int) int { return int(uint64(uint32(random)) * uint64(n) >> 32) }
