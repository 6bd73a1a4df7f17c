package threed

import (
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/threed/internal/model"
)

func (p *Problem) supportRule() driver.Rule {
	return driver.Rule{
		Name: model.SupportName,
		Key:  "support",
		Used: func(*driver.Job) bool { return p.Support != 0 },
		Validate: func(_ *driver.Job, c *check.Checker) {
			c.Require(p.Support >= 0 && p.Support <= 100, "support", int64(p.Support), "is no percentage from 0 to 100")
		},
		NeedsFillers: true, // a worthless box may carry others
	}
}
