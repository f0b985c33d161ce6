// Package symbols lists the compiled packages that a cell can import besides the standard
// library: every public package of core, the notebook package, and parts of gonum.
package symbols

//go:generate go run ./generate generated.go
