package driver

import (
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// AcceptName is the name of the caller's rule for a finished bin.
const AcceptName rule.Name = "an Accept function"

var acceptRule = Rule{
	Name:         AcceptName,
	Key:          "userbin",
	Used:         func(j *Job) bool { return j.Accept != nil },
	NeedsFillers: true,
	Labels:       ownLabels,
	Attach:       func(p *Part, _ *order.Order) rule.Rule { return accept{p} },
	Verify: func(j *Job) func(Bin) string {
		accepts := j.Accept()
		return func(b Bin) string {
			if !accepts(b.Stock, b.Items) {
				return "is refused by Accept"
			}
			return ""
		}
	},
}

// accept is the caller's Accept as a rule.
type accept struct{ part *Part }

// Name implements rule.Rule.
func (accept) Name() rule.Name { return AcceptName }

// NewAcceptor implements rule.Finishing.
func (a accept) NewAcceptor() rule.Question[bool] {
	answers := &memo[bool]{part: a.part, call: a.part.Accept()}
	return func(runs []order.Run, stock int) bool { return answers.ask(runs, order.Run{}, stock) }
}
