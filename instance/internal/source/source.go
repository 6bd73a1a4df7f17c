// Package source turns a file's bytes into text, and says where in it a fault is.
package source

import (
	"fmt"
	"strings"
)

// The limits of package instance.
const (
	MaxBytes = 128 << 20
	MaxItems = 2_000_000
	// MaxTitle is the number of lines within which the data must start.
	MaxTitle = 100
)

// Error is a fault in a file. It converts to instance.Error.
type Error struct {
	Line int
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

// Errorf returns an [Error]. Line 0 stands for the whole file.
func Errorf(line int, format string, args ...any) error {
	return &Error{line, fmt.Errorf(format, args...)}
}

// TooLarge returns the error for a file past [MaxBytes].
func TooLarge() error {
	return Errorf(0, "the file is larger than the limit of %d MB", MaxBytes>>20)
}

// TooMany returns the error for a list past [MaxItems].
func TooMany(line int) error {
	return Errorf(line, "more entries than the limit of %d", MaxItems)
}

// Some joins the first few of a list for a message, and counts the others.
func Some(texts []string, most int) string {
	if len(texts) <= most {
		return strings.Join(texts, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(texts[:most], ", "), len(texts)-most)
}
