package online

// The axes.
const (
	horizontal = iota
	vertical
)

// size is a length on each axis.
type size [2]int64

// none stands for no piece.
const none = -1

// piece is a part of the page. It is free, taken, or cut into smaller pieces that lie in a row.
type piece struct {
	corner, size size
	// It lies along an axis between the pieces before and after it, and with them makes up its parent.
	parent, before, after int32
	along                 uint8
	free                  bool
	serial                uint64 // of its slot, or 0
}

// tree is the cuts of a page. No two free pieces are neighbors in a row, and no row has only one piece.
type tree struct {
	pieces []piece
	root   int32
	unused []int32 // indices of pieces
	// free has the free pieces, by the axis of their row: the gaps on shelves, and those between shelves.
	free [2]index
}

func newTree(whole size) (t tree) {
	t.root = t.add(piece{size: whole, parent: none, before: none, after: none, along: vertical})
	t.list(t.root)
	return t
}

func (t *tree) whole() size { return t.pieces[t.root].size }

func (t *tree) add(p piece) int32 {
	if last := len(t.unused) - 1; last >= 0 {
		at := t.unused[last]
		t.pieces[at], t.unused = p, t.unused[:last]
		return at
	}
	t.pieces = append(t.pieces, p)
	return int32(len(t.pieces) - 1)
}

func (t *tree) list(at int32) {
	p := &t.pieces[at]
	p.free = true
	t.free[p.along].insert(p.size, at)
}

func (t *tree) unlist(at int32) {
	p := &t.pieces[at]
	p.free = false
	t.free[p.along].delete(p.size, at)
}

// cut shortens a piece on an axis, and returns it. What is cut off is free.
func (t *tree) cut(at int32, axis uint8, length int64) int32 {
	p := t.pieces[at]
	if p.size[axis] == length {
		return at
	}
	if p.along != axis || at == t.root { // it becomes the parent of a new row
		p.parent, p.before, p.after, p.along = at, none, none, axis
		at = t.add(p)
	}
	t.pieces[at].size[axis] = length
	t.list(t.follow(at, p.size[axis]-length))
	return at
}

// follow adds a piece of a length after another, and returns it.
func (t *tree) follow(at int32, length int64) int32 {
	p := t.pieces[at]
	p.corner[p.along] += p.size[p.along]
	p.size[p.along], p.before, p.free, p.serial = length, at, false, 0
	next := t.add(p)
	t.pieces[at].after = next
	if p.after != none {
		t.pieces[p.after].before = next
	}
	return next
}

// release frees a piece, joined with its free neighbors. If that is its whole row, it frees the parent.
func (t *tree) release(at int32) {
	for at != t.root {
		if after := t.pieces[at].after; after != none && t.pieces[after].free {
			t.unlist(after)
			t.absorbNext(at)
		}
		if before := t.pieces[at].before; before != none && t.pieces[before].free {
			t.unlist(before)
			t.absorbNext(before)
			at = before
		}
		p := &t.pieces[at]
		if p.before != none || p.after != none {
			break
		}
		t.unused, at = append(t.unused, at), p.parent
	}
	t.list(at)
}

// absorbNext joins the next piece of a row to one.
func (t *tree) absorbNext(at int32) {
	p := &t.pieces[at]
	next := &t.pieces[p.after]
	t.unused = append(t.unused, p.after)
	p.size[p.along] += next.size[p.along]
	p.after = next.after
	if p.after != none {
		t.pieces[p.after].before = at
	}
}

// extend lengthens the page on an axis. The old page and the new room become a row.
func (t *tree) extend(axis uint8, length int64) {
	old, whole := t.root, t.pieces[t.root]
	more := length - whole.size[axis]
	if more == 0 {
		return
	}
	if whole.free {
		t.unlist(old)
		t.pieces[old].size[axis] = length
		t.list(old)
		return
	}
	whole.size[axis], whole.serial = length, 0
	t.root = t.add(whole)
	t.pieces[old].parent, t.pieces[old].along = t.root, axis
	t.list(t.follow(old, more))
}
