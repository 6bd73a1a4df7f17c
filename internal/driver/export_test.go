package driver

import (
	"slices"
	"testing"
)

// AddToTable lists a further rule while a test runs, which must not be a parallel one.
func AddToTable(t *testing.T, r Rule) {
	t.Helper()
	before := table
	table = append(slices.Clone(table), r)
	t.Cleanup(func() { table = before })
}
