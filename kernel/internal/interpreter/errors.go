package interpreter

import (
	"errors"
	"go/ast"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const maxTrace = 8

var (
	position   = regexp.MustCompile(`^(?:(\d+)/_\.go:(\d+):\d+: |\S*\d+:\d+: )+`)
	hiddenName = regexp.MustCompile(hidden + `T\d+`)
)

var missingBuiltins = map[string]string{
	"min":   "the interpreter lacks the built-in min; use math.Min or an if",
	"max":   "the interpreter lacks the built-in max; use math.Max or an if",
	"clear": "the interpreter lacks the built-in clear; make a new map or slice",
}

func (r *run) failure(kind, message string, node ast.Node) *Error {
	return &Error{kind, message, []Place{r.place(r.index, r.cell.Line(node.Pos()))}}
}

// explain turns the engine's complaint about some nodes into an Error.
func (r *run) explain(err error, nodes ...ast.Node) *Error {
	failure := r.failure(Compile, err.Error(), nodes[0])
	if match := position.FindStringSubmatch(failure.Message); match != nil {
		failure.Message = failure.Message[len(match[0]):]
		if cell, err := strconv.Atoi(match[1]); err == nil && cell < len(r.cells) {
			line, _ := strconv.Atoi(match[2])
			failure.Trace[0] = r.place(cell, line)
		}
	}
	failure.Message = hiddenName.ReplaceAllString(strings.ReplaceAll(failure.Message, mainName, "main"), "the value")
	for _, root := range nodes {
		for node := range ast.Preorder(root) {
			if kind, message := r.lacking(node, failure.Message); message != "" {
				return r.failure(kind, message, node)
			}
		}
	}
	if errors.As(err, &crash{}) {
		failure.Kind = Unsupported
		failure.Message = "the interpreter cannot compile this; if it is valid Go, write it in simpler steps (" + failure.Message + ")"
	}
	return failure
}

// lacking says which missing feature of Go, if any, makes node the cause of a complaint.
func (r *run) lacking(node ast.Node, complaint string) (kind, message string) {
	switch node := node.(type) {
	case *ast.CallExpr:
		name, ok := node.Fun.(*ast.Ident)
		if ok && (complaint == "undefined: "+name.Name || strings.HasPrefix(complaint, "CFG post-order panic") && r.isUndefined(name.Name)) {
			if message := missingBuiltins[name.Name]; message != "" {
				return Unsupported, message
			}
			return Compile, "undefined: " + name.Name
		}
		if ok && strings.HasPrefix(r.declared[name.Name].Source, "func "+name.Name+"[") && strings.HasPrefix(complaint, "cannot use") {
			return Compile, complaint + " (the interpreter lacks full type inference; try giving the type arguments)"
		}
	case *ast.SelectorExpr:
		if pkg, ok := node.X.(*ast.Ident); ok {
			path, name := r.declared[pkg.Name].Import, pkg.Name+"."+node.Sel.Name
			missing := complaint == "undefined selector: "+name || strings.HasSuffix(complaint, "has no symbol "+node.Sel.Name)
			if missing && path != "" && !strings.Contains(path, ".") {
				return Compile, "undefined: " + name + " (the interpreter has the standard library of Go 1.22, but lacks its iterators and many generic functions)"
			}
		}
	case *ast.RangeStmt:
		if complaint == "nil type" && r.isCulprit(node) {
			return Unsupported, "the interpreter lacks range over an integer or a function; write: for i := 0; i < n; i++"
		}
	}
	return "", ""
}

// isUndefined reports whether a name is unknown, and the cell does nothing with it but call it.
func (r *run) isUndefined(name string) bool {
	if _, declared := r.declared[name]; declared || types.Universe.Lookup(name) != nil && missingBuiltins[name] == "" {
		return false
	}
	otherUses := 0
	for _, item := range r.cell.Items {
		ast.PreorderStack(item, nil, func(node ast.Node, stack []ast.Node) bool {
			if identifier, ok := node.(*ast.Ident); ok && identifier.Name == name {
				if call, ok := stack[len(stack)-1].(*ast.CallExpr); !ok || call.Fun != node {
					otherUses++
				}
			}
			return true
		})
	}
	return otherUses == 0
}

// isCulprit tells a loop that the engine cannot compile from those that it can, as far as that
// shows without the function around it.
func (r *run) isCulprit(loop *ast.RangeStmt) bool {
	_, err := r.compile("(func() { for range " + r.rewrite(loop.X) + " {} })")
	return err != nil
}

// plainPanic removes the traces of the reflection that the engine runs on.
func plainPanic(message string) string {
	if strings.Contains(message, "reflect.Value.") && strings.HasSuffix(message, "on zero Value") {
		return "nil pointer dereference"
	}
	return strings.Replace(message, "reflect: ", "", 1)
}

// panicked reports a panic under node, with the line that each unwound function was on.
func (r *run) panicked(cause error, node ast.Node, unwound []int) *Error {
	failure := r.failure(Panic, plainPanic(cause.Error()), node)
	unwound = slices.Compact(unwound)
	for _, function := range slices.Backward(unwound[:min(len(unwound), maxTrace)]) {
		line, err := r.eval(lineVariable(function))
		if err != nil || line.Int() == 0 {
			continue
		}
		place := r.place(r.functions[function], int(line.Int()))
		if place != failure.Trace[len(failure.Trace)-1] {
			failure.Trace = append(failure.Trace, place)
		}
	}
	return failure
}
