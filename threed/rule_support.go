package threed

import (
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/threed/internal/model"
)

func init() {
	rules.Register(ruleSpec{
		Name: model.SupportName,
		Used: func(p *Problem) bool { return p.Support != 0 },
		Validate: func(p *Problem, c *check.Checker) {
			c.Require(p.Support >= 0 && p.Support <= 100, "support", int64(p.Support), "is no percentage from 0 to 100")
		},
		Attach: func(m *normalized, _ []int32) { m.Support = int64(m.problem.Support) },
	})
}
