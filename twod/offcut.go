package twod

// LargestOffcut returns the bin of a valid packing from which one cut of the first stage frees the
// largest share, at its top or its right, and that share. The kerf is lost. Without guillotine cuts
// or a limit on the stages, that cut may go either way. The bin is -1 if no cut frees anything.
//
// The objective [Offcut] maximizes this share among the cheapest packings.
func (p Problem) LargestOffcut(packing Packing) (bin int, share float64) {
	bin = -1
	for k, b := range packing {
		var size, reach [2]int64
		size[0], size[1] = p.BinSize(b)
		boxes := make([]box, len(b.Items))
		for i, at := range b.Items {
			boxes[i] = p.boxOf(at)
			reach = [2]int64{max(reach[0], boxes[i].high[0]), max(reach[1], boxes[i].high[1])}
		}
		for axis := range size {
			free := 1 - float64(reach[axis])/float64(size[axis])
			if free > share && (p.Stages == 0 || p.startsAcross(boxes, axis)) {
				bin, share = k, free
			}
		}
	}
	return bin, share
}
