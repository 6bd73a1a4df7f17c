package main

import (
	"strings"
	"testing"
)

func TestRun(t *testing.T) {
	var out strings.Builder
	// Six equally popular films of 10 viewers, two to a disk.
	if err := run(strings.Fields("-films 6 -viewers 60 -skew 0 -store 2 -streams 100"), &out); err != nil || !strings.Contains(out.String(), "improved:      3 disks") {
		t.Errorf("got %q, %v", &out, err)
	}
	if err := run([]string{"-films", "0"}, &out); err == nil {
		t.Error("no films: no error")
	}
}
