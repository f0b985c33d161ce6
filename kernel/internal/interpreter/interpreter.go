// Package interpreter runs Go cells. It is the only package that knows about yaegi.
package interpreter

import (
	"context"
	"reflect"
)

// Interpreter runs cells one after another and keeps their declarations.
type Interpreter interface {
	// Run returns the values of the cell's last expression, if it ends in one. The label names
	// the cell in errors. When ctx ends the cell stops, and what it has declared so far is kept.
	Run(ctx context.Context, label, code string) ([]any, *Error)
	// Names returns what cells have declared or imported.
	Names() []string
	// Lookup describes one of Names.
	Lookup(name string) (Symbol, bool)
	// Packages returns the symbols of what can be imported, by import path. A type is given as a
	// nil pointer to it.
	Packages() map[string]map[string]reflect.Value
}

// Symbol is a declared name. One field is set.
type Symbol struct {
	Import string        // the path of a package
	Source string        // the declaration of a type or a function
	Value  reflect.Value // a variable or a constant
}

// The kinds of Error.
const (
	Syntax      = "SyntaxError"
	Compile     = "CompileError"
	Unsupported = "Unsupported" // valid Go that the interpreter cannot run
	Panic       = "Panic"
	Returned    = "Error" // an error value that the cell left unchecked
	Interrupted = "Interrupted"
)

// Error is why a cell stopped.
type Error struct {
	Kind, Message string
	Trace         []Place // from the cell inwards
}

// Place is one line of one cell.
type Place struct {
	Label string
	Line  int
	Text  string
}
