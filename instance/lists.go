package instance

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/cutlist"
	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/source"
)

// This file reads a list of parts and a file of stock, each in the light of the other.

// findStock splits the stock file into rows, if there is one.
func (r *reading) findStock() error {
	if r.Stock == nil {
		return nil
	}
	var notes []string
	text, err := source.Text(bytes.NewReader(r.Stock), r.Encoding, &notes)
	if err != nil {
		return err
	}
	r.noteStock(notes)
	r.stockTable = cutlist.Find(text, r.hints)
	if r.stockTable == nil { // its columns may be resources under headings of their own
		r.stockTable = cutlist.Guess(text, r.hints)
	}
	if r.stockTable == nil {
		return source.Errorf(0, "no header with a length, or a width and a height")
	}
	return r.stockTable.Read()
}

// findList returns the list of parts in a text, or nil. Where there are several resources, its headings
// need not be known.
func (r *reading) findList(text string) *cutlist.Table {
	t := cutlist.Find(text, r.hints)
	if t == nil && (len(r.Resources) > 0 || len(r.capacities()) > 1 || r.stockTable != nil) {
		return cutlist.Guess(text, r.hints)
	}
	return t
}

func (r *reading) parseCutList(t *cutlist.Table) (*job.Job, error) {
	switch hasBin := r.Stock != nil || r.Capacity+r.Width != "" || r.Bins != 0; {
	case !hasBin && r.forBoxes():
		return nil, errorAt(0, "a list of boxes does not say what they go into: give a width, a depth and a height, or a stock file")
	case !hasBin:
		return nil, errorAt(0, "a cut list does not say what it is cut from: give a capacity, or a width and a height, or a stock file")
	}
	if err := cmp.Or(r.hints.Check(t, r.stockTable), t.Read()); err != nil {
		return nil, err
	}
	resources, err := r.matchStock(t)
	if err != nil {
		return nil, err
	}
	flat, colored := r.Width != "", false
	if r.stockTable != nil {
		flat, colored = r.stockIsFlat() || r.stockIsRolls(), r.stockTable.HasColors()
	}
	r.parts, err = t.Entries(cutlist.Purpose{Flat: flat, ColorIsMaterial: flat || colored, Classes: r.MaxClasses > 0, DecimalMark: r.DecimalMark, Turning: r.Rotate, Nodes: r.Nodes, Deducts: r.DeductEdges})
	if err != nil {
		return nil, err
	}
	mayTurn := func(e job.Entry) bool { return e.SaysRotate || e.Box().Up != nil }
	switch {
	case len(r.parts.Entries) == 0:
		t.Notes = append(t.Notes, "the list has no parts")
	case r.forBoxes() && !r.Rotate && !slices.ContainsFunc(r.parts.Entries, mayTurn):
		t.Notes = append(t.Notes, "the boxes stand as they are listed; -rotate lets them turn")
	}
	j := &job.Job{
		Items: r.parts.Entries, Together: r.parts.Together, Apart: r.parts.Apart, Kerf: r.parts.Kerf, Unit: r.parts.Unit,
		Notes: t.Notes, Resources: resources.Names, Timed: resources.Timed,
	}
	return j, r.checkLimits(t)
}

// checkLimits refuses a limit on something that the list of parts does not give.
func (r *reading) checkLimits(t *cutlist.Table) error {
	has := func(l cutlist.List, roles ...string) int {
		return slices.IndexFunc(l.Columns, func(c cutlist.Column) bool { return slices.Contains(roles, c.Role) })
	}
	weighed, payload := has(r.parts, "weight", "totalweight") >= 0, has(r.stock, "payload")
	switch {
	case len(r.parts.Entries) == 0:
	case r.forBoxes() && !weighed && r.MaxWeight != "":
		return t.Lacks("weight", "-max-weight")
	case r.forBoxes() && !weighed && r.Center+strings.Join(r.Axles, "") != "":
		return t.Lacks("weight", "-center or -axle")
	case !weighed && slices.ContainsFunc(r.parts.Entries, func(e job.Entry) bool { return e.Loading().MaxLoad.Digits > 0 }):
		return t.Lacks("weight", "a greatest load")
	case !weighed && payload >= 0:
		return t.Lacks("weight", fmt.Sprintf("the stock's %[1]q, which -ignore %[1]q leaves out,", r.stock.Columns[payload].Heading))
	case has(r.parts, "node") < 0 && (r.MoveCost+r.MaxMoves != "" || has(r.parts, "pinned", "movecost") >= 0):
		return t.Lacks("node", "a pin, a price or a limit on moves")
	case r.MaxClasses > 0 && has(r.parts, "class") < 0:
		return t.Lacks("class", "-max-classes")
	}
	return nil
}

// matchStock pairs the resources of some parts with those of the bins, and then reads the stock.
func (r *reading) matchStock(parts *cutlist.Table) (cutlist.Resources, error) {
	bins := cutlist.Bins{Stock: r.stockTable, Named: r.Resources, Numerals: r.numerals()}
	if r.Capacity != "" {
		bins.Capacities = r.capacities()
	}
	resources, err := cutlist.MatchResources(parts, bins)
	if own, ok := errors.AsType[cutlist.StockError](err); ok {
		return resources, r.inStock(own.Err)
	}
	r.converted = resources.Capacities
	if err != nil || r.stockTable == nil {
		return resources, err
	}
	r.stock, err = r.stockTable.Entries(cutlist.Purpose{Stock: true, Flat: r.stockIsFlat(), Rolls: r.stockIsRolls(), ColorIsMaterial: true, DecimalMark: r.DecimalMark})
	if err == nil && len(r.stock.Entries) == 0 {
		err = source.Errorf(0, "no rows below the header")
	}
	r.noteStock(r.stockTable.Notes)
	return resources, r.inStock(err)
}

// readStockFor reads the stock file, unless that is done, for a job that came from no list.
func (r *reading) readStockFor(j *job.Job) error {
	if r.stockTable == nil || r.stock.Entries != nil {
		return nil
	}
	resources := 1
	if len(j.Items) > 0 {
		resources += len(j.Items[0].Rare().Further)
	}
	_, err := r.matchStock(cutlist.Outline(j.Resources, resources))
	return err
}

func (r *reading) stockIsFlat() bool { return r.Dimensions != 1 && r.stockTable.HasTwoSides() }

func (r *reading) stockIsRolls() bool {
	return keyword(r.Objective) == "strip" && !r.forBoxes() && !r.stockIsFlat()
}

func (r *reading) noteStock(notes []string) {
	for _, note := range notes {
		r.notes = append(r.notes, r.stockName()+": "+note)
	}
}

// inStock says that an error is in the stock file.
func (r *reading) inStock(err error) error {
	if e, ok := errors.AsType[*Error](exported(err)); ok {
		return &Error{e.Line, fmt.Errorf("in %s: %w", r.stockName(), e.Err)}
	}
	return err
}
