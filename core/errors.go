package core

import (
	"errors"
	"fmt"
)

// The kinds of error, to be tested with errors.Is.
var (
	// ErrInput marks an argument that makes no sense.
	ErrInput = errors.New("invalid input")
	// ErrLimit marks valid input that is past a stated limit of size or memory.
	ErrLimit = errors.New("past a limit")
	// ErrOverflow marks a count that does not fit in an int64.
	ErrOverflow = errors.New("count overflow")
)

type kindError struct {
	kind    error
	message string
}

func (e kindError) Error() string { return e.message }
func (e kindError) Unwrap() error { return e.kind }

// Errorf returns an error of the given kind whose text is the formatted message alone. Users
// read the message, so it names the offending value and the remedy.
func Errorf(kind error, format string, args ...any) error {
	return kindError{kind, fmt.Sprintf(format, args...)}
}
