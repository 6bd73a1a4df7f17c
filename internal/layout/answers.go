package layout

import (
	"slices"

	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

const (
	// maxAnswers is the most answers that are remembered. Past that, or past the call's
	// memory, all are forgotten.
	maxAnswers = 1 << 19
	// Memory is reserved for answerBatch answers at a time, of about answerBytes each.
	answerBatch, answerBytes = 1 << 10, 256
)

// answer is what is known of a set of items in a stock.
type answer[P any] struct {
	runs    []order.Run
	stock   int
	verdict rule.Verdict
	places  []P
	steps   int // spent on an Unknown
}

// answers remembers the tests of all stocks, by a hash of the set and the stock.
type answers[P order.Piece[P]] struct {
	account *memory.Account
	known   map[uint64]*answer[P]
	room    int
	counted []order.Run
}

func newAnswers[P order.Piece[P]](account *memory.Account) *answers[P] {
	return &answers[P]{account: account, known: map[uint64]*answer[P]{}, room: answerBatch}
}

// hashOf returns the hash of an empty bin of a stock plus those of the runs.
func hashOf(runs []order.Run, stock int) uint64 {
	hash := uint64(stock)
	for _, r := range runs {
		hash += order.Hash(r.Copies())
	}
	return hash
}

// refuted reports whether a set, whose hash is given, is known not to fit.
func (s *answers[P]) refuted(hash uint64, runs []order.Run, stock int) bool {
	a := s.known[hash]
	return a != nil && a.verdict == rule.No && s.matches(a, runs, stock)
}

func (s *answers[P]) matches(a *answer[P], runs []order.Run, stock int) bool {
	s.counted = order.Count(s.counted, runs)
	return a.stock == stock && slices.Equal(a.runs, s.counted)
}

// entry returns the remembered answer for a set, or a new Unknown.
func (s *answers[P]) entry(runs []order.Run, stock int) *answer[P] {
	hash := hashOf(runs, stock)
	if a := s.known[hash]; a != nil && s.matches(a, runs, stock) {
		return a
	}
	s.makeRoom()
	s.known[hash] = &answer[P]{runs: order.Count(make([]order.Run, 0, len(runs)), runs), stock: stock, steps: -1}
	return s.known[hash]
}

func (s *answers[P]) makeRoom() {
	if len(s.known) < s.room {
		return
	}
	granted := false
	if s.room < maxAnswers {
		granted = s.account.Reserve(answerBatch * answerBytes)
	}
	if granted {
		s.room += answerBatch
	} else {
		clear(s.known)
	}
}

// learn remembers a layout that is known to fit.
func (s *answers[P]) learn(b order.Bin[P]) {
	a := s.entry(order.Count(nil, b.Pieces), b.Stock)
	a.verdict, a.places = rule.Yes, b.Pieces
}
