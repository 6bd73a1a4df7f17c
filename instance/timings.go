package instance

import (
	"slices"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/jsonscan"
)

// parseTimings reads a JSON object of names and their seconds, as test runners write one. It returns nil if
// the text is anything else.
func parseTimings(s *jsonscan.Scanner) *job.Job {
	j := &job.Job{}
	s.Map("the timings", func(name string) {
		if slices.Contains([]string{"items", "stock", "capacity", "width", "height"}, keyword(name)) {
			s.Fail("this is an instance")
		}
		e := job.Entry{Name: name, Size: s.Number(name), Line: int32(s.Line())}
		if !e.Size.Set {
			s.Fail("%.40q has no time", name)
		}
		var err error
		j.Items, err = job.Append(j.Items, e)
		s.Check(err)
	})
	if s.Finish() != nil || len(j.Items) == 0 {
		return nil
	}
	j.Timed = true
	return j
}
