package interpreter

import (
	"context"
	"fmt"
	"go/ast"
	"io"
	"log"
	"maps"
	"os"
	"path"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/traefik/yaegi/interp"
	"github.com/traefik/yaegi/stdlib"
	"github.com/traefik/yaegi/stdlib/unrestricted"

	"github.com/motifex/motifex/kernel/internal/cell"
)

// hidden starts every name that the kernel adds to a cell.
const hidden = "_mx"

type yaegi struct {
	engine   *interp.Interpreter
	scope    scope
	monitor  *monitor
	packages map[string]map[string]reflect.Value
	names    map[string]string // of packages, by import path

	declared  map[string]Symbol // a variable's Value is looked up on demand
	methods   map[string]bool   // as Type.Method
	constants map[string]bool
	cells     []source
	functions []int // the cell of each function that has been compiled
	serial    int   // of hidden variables
}

type source struct {
	label string
	lines []string
}

// New returns an interpreter that can import the standard library and the given packages, whose
// keys are an import path followed by a package name. Cells print to the present os.Stdout and
// os.Stderr.
func New(packages map[string]map[string]reflect.Value) (Interpreter, error) {
	y := &yaegi{
		monitor: newMonitor(), packages: map[string]map[string]reflect.Value{}, names: map[string]string{},
		declared: map[string]Symbol{"ctx": {}}, methods: map[string]bool{},
		constants: map[string]bool{},
	}
	y.engine = interp.New(interp.Options{Stderr: y.monitor, Unrestricted: true, Args: os.Args[:1]})
	subprocesses := interp.Exports{"os/exec/exec": unrestricted.Symbols["os/exec/exec"]}
	for _, exports := range []interp.Exports{stdlib.Symbols, subprocesses, packages} {
		if err := y.engine.Use(exports); err != nil {
			return nil, err
		}
		for key, symbols := range exports {
			if key != "." && !strings.Contains(key, "yaegi") {
				y.packages[path.Dir(key)], y.names[path.Dir(key)] = symbols, path.Base(key)
			}
		}
	}
	if err := y.engine.Use(y.monitor.exports()); err != nil {
		return nil, err
	}
	for _, text := range []string{`import ` + hidden + ` "kernel"`, "ctx := " + hidden + ".Context()"} {
		if _, err := y.eval(text); err != nil {
			return nil, err
		}
	}
	y.scope = scopeOf(y.engine)
	return y, nil
}

func (y *yaegi) Run(ctx context.Context, label, code string) ([]any, *Error) {
	y.cells = append(y.cells, source{label, strings.Split(code, "\n")})
	parsed, mistake := cell.Parse(code)
	if mistake != nil {
		return nil, &Error{Syntax, mistake.Message, []Place{y.place(len(y.cells)-1, mistake.Line)}}
	}
	r := &run{yaegi: y, cell: parsed, index: len(y.cells) - 1, started: map[ast.Node]bool{}, fresh: map[string]bool{}}
	r.attempt = y.monitor.begin(ctx)
	return r.all()
}

func (y *yaegi) Names() []string { return slices.Sorted(maps.Keys(y.declared)) }

func (y *yaegi) Packages() map[string]map[string]reflect.Value { return y.packages }

func (y *yaegi) Lookup(name string) (Symbol, bool) {
	symbol, found := y.declared[name]
	if found && symbol.Import == "" && symbol.Source == "" {
		symbol.Value, _ = y.eval(name)
		found = symbol.Value.IsValid()
	}
	return symbol, found
}

// eval is for the kernel's own snippets, which run none of the user's code.
func (y *yaegi) eval(text string) (reflect.Value, error) {
	program, err := y.compile(text)
	if err != nil {
		return reflect.Value{}, err
	}
	return y.engine.Execute(program)
}

// compile survives the engine's compiler, which on some programs logs a line and panics.
func (y *yaegi) compile(text string) (program *interp.Program, err error) {
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	defer func() {
		if cause := recover(); cause != nil {
			err = crash{cause}
		}
	}()
	return y.engine.Compile(text)
}

type crash struct{ cause any }

func (c crash) Error() string { return fmt.Sprint(c.cause) }

func (y *yaegi) temporary() string {
	y.serial++
	return hidden + "T" + strconv.Itoa(y.serial)
}

func (y *yaegi) place(cell, line int) Place {
	s := y.cells[cell]
	line = min(max(line, 1), len(s.lines))
	return Place{s.label, line, strings.TrimSpace(s.lines[line-1])}
}
