package firstfit

// NextFit keeps one bin open, and closes it for good when an item does not fit. It reports
// false if the stock runs out.
func (p *Packer) NextFit(seq Sequence) bool {
	stock := -1 // of the open bin
	closeBin := func() {
		if stock >= 0 {
			p.Ledger.Add(p.bin.Runs(), stock, 1)
		}
	}
	for _, r := range seq.Items(p.Ledger.Left) {
		for r.Count > 0 {
			fresh := stock < 0 || p.bin.Takes(r.Type) == 0
			if fresh {
				closeBin()
				stock = p.Open(r.Type)
				if stock < 0 {
					return false
				}
			}
			copies := min(r.Count, p.bin.Takes(r.Type))
			p.bin.Put(r.Type, copies)
			r.Count -= copies
			if fresh { // the run fills more bins like this one, of which the last stays open
				closed := p.Ledger.Add(p.bin.Runs(), stock, min(r.Count/copies, p.Ledger.Supply[stock]-1))
				r.Count -= closed * copies
			}
		}
	}
	closeBin()
	return true
}
