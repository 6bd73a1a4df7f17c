package construct_test

import (
	"testing"

	"github.com/packing/packing/threed/internal/boxtest"
	"github.com/packing/packing/threed/internal/construct"
	"github.com/packing/packing/threed/internal/model"
)

func TestConstructorsAreValid(t *testing.T) {
	for c := range boxtest.Cases(400, 6, construct.Honors) {
		plenty := true
		for _, s := range c.Model.Stocks {
			plenty = plenty && s.Count == c.Model.Items()
		}
		for name, build := range map[string]func() (model.Solution, bool){
			"first": func() (model.Solution, bool) { return construct.First(t.Context(), c.Model) },
			"rough": func() (model.Solution, bool) { return construct.Roughly(t, c.Model) },
		} {
			sol, found := build()
			if !found && plenty {
				c.Fatalf(t, "%s found nothing", name)
			}
			if found && c.Verify(t, construct.Settle(c.Model, sol)) > c.Verify(t, sol) {
				c.Fatalf(t, "settling made %s dearer", name)
			}
		}
	}
}
