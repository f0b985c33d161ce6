package session

import (
	"context"
	"strings"
	"testing"

	"github.com/motifex/motifex/kernel/internal/interpreter"
	"github.com/motifex/motifex/kernel/internal/symbols"
)

func newEditor(t testing.TB) editor {
	engine, err := interpreter.New(symbols.Packages)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := engine.Run(context.Background(), "", `
		import ("math"; "strings"; "github.com/motifex/motifex/core/census"; "github.com/motifex/motifex/core/edgelist")
		var network *edgelist.Network
		größe, point := 3, struct{ x, Y int }{}
		func twice(x int) int { return 2 * x }`); err != nil {
		t.Fatal(err)
	}
	return editor{engine}
}

func TestComplete(t *testing.T) {
	e := newEditor(t)
	for code, want := range map[string]string{
		"netw": "network", "1 + grö": "größe", "fallth": "fallthrough", "twi": "twice", "_mx": "", "nope.": "", "point.": "Y x",
		"census.Tri": "Triads", "network.Graph.NumE": "NumEdges", "f(strings.ToUpper": "ToUpper ToUpperSpecial",
		`import "os/ex`: "os/exec", "import (\n\"os\"\n\"gonum.org/v1/gonum/m": "gonum.org/v1/gonum/mat",
	} {
		matches, start := e.Complete(code+")", len(code))
		if strings.Join(matches, " ") != want || want != "" && !strings.HasPrefix(want, code[start:]) {
			t.Errorf("%q gave %q from %d, want %q", code, matches, start, want)
		}
	}
}

func TestInspect(t *testing.T) {
	e := newEditor(t)
	for code, want := range map[string]string{
		"census.Co|unt": "func Count(ctx context.Context", "census.Count(ctx, f(1), |": "func Count(", "cen|sus": "Package census",
		"network.Graph.NumNodes|": "number of nodes", "größe|": "größe int = 3", "twice|": "return 2 * x",
		"strings.ToUpper|": "func(string) string", "math.Pi|": "3.14159", "network|": "*edgelist.Network",
	} {
		if got := e.Inspect(strings.Replace(code, "|", "", 1), strings.Index(code, "|")); !strings.Contains(got, want) {
			t.Errorf("%q gave %q, want %q in it", code, got, want)
		}
	}
	if got := e.Inspect("nope", 4); got != "" {
		t.Errorf("an unknown name gave %q", got)
	}
}

func FuzzEditor(f *testing.F) {
	e := newEditor(f)
	f.Add("network.Graph.", "x)")
	f.Add("ctx.Err(census.Options.", ".Memory")
	f.Fuzz(func(t *testing.T, before, after string) {
		e.Inspect(before+after, len(before))
		matches, start := e.Complete(before+after, len(before))
		for _, match := range matches {
			if !strings.HasPrefix(match, before[start:]) {
				t.Fatalf("%q does not continue %q", match, before[start:])
			}
		}
	})
}
