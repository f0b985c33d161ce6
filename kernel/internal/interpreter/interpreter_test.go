package interpreter

import (
	"context"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"testing"
)

// notebook runs cells in which test.Interrupt() presses the stop button.
type notebook struct {
	*testing.T
	engine    Interpreter
	count     int
	interrupt chan context.CancelFunc
}

func newNotebook(t *testing.T) *notebook {
	n := &notebook{T: t, interrupt: make(chan context.CancelFunc, 1)}
	var err error
	n.engine, err = New(map[string]map[string]reflect.Value{"test/test": {"Interrupt": reflect.ValueOf(func() { go (<-n.interrupt)() })}})
	if err != nil {
		t.Fatal(err)
	}
	n.want(`import ("context"; "errors"; "fmt"; "os"; "slices"; "sort"; "strconv"; "strings"; "sync"; "test"; "time")`, "[]")
	return n
}

func (n *notebook) run(code string) ([]any, *Error) {
	ctx, cancel := context.WithCancel(context.Background())
	n.Cleanup(cancel)
	select {
	case <-n.interrupt:
	default:
	}
	n.interrupt <- cancel
	defer func() { n.count++ }()
	return n.engine.Run(ctx, strconv.Itoa(n.count), code)
}

func (n *notebook) want(code, values string) {
	n.Helper()
	if got, err := n.run(code); err != nil || fmt.Sprint(got) != values {
		n.Errorf("%q gave %v, %+v; want %s", code, got, err, values)
	}
}

// fails returns the error's trace as "cell:line cell:line".
func (n *notebook) fails(code, kind, message string) string {
	n.Helper()
	got, err := n.run(code)
	if err == nil || err.Kind != kind || !strings.Contains(err.Message, message) {
		n.Errorf("%q gave %v, %+v; want a %s about %q", code, got, err, kind, message)
		return ""
	}
	var trace []string
	for _, place := range err.Trace {
		trace = append(trace, fmt.Sprint(place.Label, ":", place.Line))
	}
	return strings.Join(trace, " ")
}

func TestValues(t *testing.T) {
	n := newNotebook(t)
	for _, c := range [][2]string{
		{"", "[]"},
		{"x := 5\nx * 2 // twice", "[10]"},
		{"x := x + 1; x", "[6]"},
		{"x++", "[]"},
		{`import "fmt"; fmt.Sprint(x)`, "[7]"},
		{`fmt.Print("")`, "[]"},
		{`strconv.Atoi("12")`, "[12]"},
		{"func two() (int, string) { return 1, `a` }\ntwo()", "[1 a]"},
		{"func void() { x = 0 }\nvoid()", "[]"},
		{"x", "[0]"},
		{"var half float64 = 3; half / 2", "[1.5]"},
		{"var a, b = x, `s`; b", "[s]"},
		{"var i any = 3; i = `s`; s, is := i.(string); two := s + fmt.Sprint(is); two", "[strue]"},
		{"m := map[int]int{1: 2}; v, ok := m[1]; v, ok = m[v]; ok", "[false]"},
		{"delete(m, 1)", "[]"},
		{"words := strings.Fields(`ab c`); w := words[0]; letter := w[1]; size := 2 * len(words[1]); fmt.Sprintf(`%s %T %d`, w, letter, size)", "[ab uint8 2]"},
		{"import `net/url`; query, err := url.ParseQuery(`k=v`); list, has := query[`k`]; fmt.Sprint(list, has)", "[[v] true]"},
		{"ch := make(chan int, 1); ch <- 3; x = <-ch; x", "[3]"},
		{"ch <- 4; select { case x = <-ch: default: }; x", "[4]"},
		{"ch <- 5; select { case v, ok := <-ch: if ok { x = v } }; x", "[5]"},
		{"type XY struct{ x, y int }; n, pt := 3, XY{1, 2}; pt = XY{pt.y, pt.x + n}; pt", "[{2 4}]"},
		{"if true { pt = XY{}; i = XY{7, 8} }; fmt.Sprint(pt, i); i = `s`; pt", "[{0 0}]"},
		{"x = len(strconv.Itoa(x * 100)); x", "[3]"},
		{"p := 1; get := func() int { return p }; p, q := 2, 3; get() + q", "[5]"},
		{"n, err := strconv.Atoi(`4`)\nfunc inner() int { return n }\nfunc outer() int { return inner() }\nouter()", "[4]"},
		{"const (A = iota; B; C)\nC", "[2]"},
		{"switch v := i.(type) { case string: x = len(v); default: }; x", "[1]"},
		{"out: for { for { break out } }", "[]"},
		{"func() { defer func() { x = 9 }() }(); x", "[9]"},
		{"xs := []int{3, 1, 2}; sort.Slice(xs, func(i, j int) bool { return xs[i] < xs[j] }); xs", "[[1 2 3]]"},
		{"slices.Index(xs, 3)", "[2]"},
		{"type P struct{}\nfunc (P) String() string { return `mine` }\nP{}", "[mine]"},
		{"package main\nfunc main() { if even(4) { runs++ } }\nfunc even(n int) bool { return n == 0 || odd(n-1) }\n" +
			"func odd(n int) bool { return n != 0 && even(n-1) }\nvar runs = 10", "[]"},
		{"runs", "[11]"},
	} {
		n.want(c[0], c[1])
	}
}

func TestEachTurnOfALoopHasItsOwnVariables(t *testing.T) {
	n := newNotebook(t)
	n.want("var fs []func() int; for i := 0; i < 3; i++ { fs = append(fs, func() int { return i }) }; fs[0]() + 10*fs[1]()", "[10]")
	n.want("var ps []*int; for _, v := range []int{5, 6} { v := v + 1; ps = append(ps, &v) }; *ps[0]", "[6]")
}

func TestEachGoroutineRunsOnceWithItsOwnArguments(t *testing.T) {
	if raceDetector {
		t.Skip("the engine's frames and the line variables are shared between goroutines by design")
	}
	n := newNotebook(t)
	n.want("var wg sync.WaitGroup; const One = 1; out := make([]float64, 5000)\nfunc add(i int, w float64) { defer wg.Done(); out[i] += w }", "[]")
	for round, start := range []string{
		"wg.Add(1); go add(i, One)", "wg.Add(1); go func() { add(i, 1) }()", "wg.Add(1); go func(k int) { add(k, 1) }(i)", "wg.Go(func() { out[i]++ })",
	} {
		n.want(fmt.Sprintf("for i := range out { %s }; wg.Wait(); wrong := 0; for _, v := range out { if v != %d { wrong++ } }; wrong", start, round+1), "[0]")
	}
}

func TestRedeclaration(t *testing.T) {
	n := newNotebook(t)
	n.want("type A struct{ b B }\ntype B struct{ v int }\nfunc (a A) Get() any { return a.b.v }\nA{B{1}}.Get()", "[1]")
	n.want("type A struct{ b B }\ntype B struct{ v string }\nfunc (a A) Get() any { return a.b.v + `!` }\nA{B{`s`}}.Get()", "[s!]")
	n.fails("func (a A) Get() any { return 0 }", Unsupported, "declare the type A again")
	n.fails("type A struct{ q nope }", Compile, "undefined: nope")
	n.want("A{B{`t`}}.Get()", "[t!]")
	n.want("func G[T any](x T) int { return 1 }\nG(1)", "[1]")
	n.want("func G[T any](x T) int { return 2 }\nG(1)", "[2]")
	n.want("func f() int { return 1 }", "[]")
	n.fails("func f() int { return nope }", Compile, "undefined: nope")
	n.want("f()", "[1]")
	n.fails("func g() int { return nope }", Compile, "undefined: nope")
	n.fails("g()", Compile, "undefined: g")
	n.want(`import "crypto/rand"`, "[]")
	n.want(`import "math/rand"; rand.Intn(1)`, "[0]")
	n.fails("rand := 1", Compile, "name of the imported package")
}

func TestErrorsGiveTheirLines(t *testing.T) {
	n := newNotebook(t)
	n.want("func at(i int) int {\n\ta := []int{1}\n\treturn a[i]\n}", "[]")
	n.want("func safe() {\n\tdefer func() { recover() }()\n\tpanic(1)\n}\nfunc both() int {\n\tsafe()\n\treturn at(0) + at(3)\n}", "[]")
	for _, c := range [][4]string{
		{"1\nfor i := 0; i < 2; i++ {\n\t_ = i\n\tboth()\n}", Panic, "index out of range", "3:2 3:4 2:7 1:3"},
		{"a := 1\nb := `s`\nc := a + b", Compile, "mismatched types", "4:3"},
		{"if true {\n\tgo func() {\n\t}()\n\t_ = nope\n}", Compile, "undefined: nope", "5:4"},
		{"a := 1\nb := )", Syntax, "unexpected )", "6:2"},
		{"\n\nv, err := strconv.Atoi(`x`)\nv", Returned, "invalid syntax", "7:3"},
		{"\nos.Open(``)", Returned, "no such file", "8:2"},
		{"var p *struct{ A int }\np.A", Panic, "nil pointer", "9:2"},
		{"\nnope(1)", Compile, "undefined: nope", "10:2"},
		{"fmt", Compile, "not a value", "11:1"},
		{"if true {\n\tdefer at(0)\n}", Compile, "need a function", "12:2"},
	} {
		if trace := n.fails(c[0], c[1], c[2]); trace != c[3] {
			t.Errorf("%q failed at %s, want %s", c[0], trace, c[3])
		}
	}
	n.want("v, err := strconv.Atoi(`x`)\nerrors.Is(err, strconv.ErrSyntax)", "[true]")
}

func TestMissingFeaturesAreNamed(t *testing.T) {
	n := newNotebook(t)
	for code, feature := range map[string]string{
		"for i := range 3 { _ = i }":                               "range over an integer",
		"func f(n int) { for range n {} }":                         "range over an integer",
		"seq := func(func(int) bool) {}; for v := range seq { v }": "or a function",
		"min(1, 2)":                     "built-in min",
		"x := max(1, 2)":                "built-in max",
		"clear(map[int]int{})":          "built-in clear",
		`import "iter"`:                 "package iter",
		`import "example.com/other"`:    "not compiled into this kernel",
		"type L[T any] = []T":           "generic type aliases",
		"new(3)":                        "new with a value",
		"for i := 0; ; { i++; _ = &i }": "loop variables",
	} {
		n.fails(code, Unsupported, feature)
	}
	n.fails("slices.Sort([]int{2, 1})", Compile, "lacks its iterators and many generic functions")
	n.fails("strings.SplitSeq(``, ``)", Compile, "standard library of Go 1.22")
}

func TestNothingIsLostToAPanicOrAnInterrupt(t *testing.T) {
	n := newNotebook(t)
	n.want("kept := 7; get := func() int { return kept }; var wg sync.WaitGroup", "[]")
	cases := [][3]string{
		{"kept := []int{1}[kept]", Panic, "out of range"},
		{"var kept int = 1 / (kept - 7)", Panic, "divide by zero"},
		{"kept := nope", Compile, "undefined: nope"},
		{"kept, err := strconv.Atoi(``)", Returned, "invalid syntax"},
		{"os.Exit(1)", Panic, "os.Exit"},
		{"test.Interrupt(); for {}", Interrupted, ""},
		{"func spin() int { defer func() { recover() }(); test.Interrupt(); again: goto again }\nkept := spin()", Interrupted, ""},
		{"func wait() (int, error) { test.Interrupt(); <-ctx.Done(); return 0, ctx.Err() }\nkept, _ = wait()", Interrupted, ""},
		{"func() { test.Interrupt(); time.Sleep(time.Hour) }()", Interrupted, ""},
	}
	if !raceDetector { // These leave a goroutine behind, or are slow.
		cases = append(cases, [][3]string{
			{"go func() { panic(`boom`) }(); time.Sleep(time.Hour)", Panic, "in a goroutine: boom"},
			{"wg.Go(func() { panic(`boom`) }); time.Sleep(time.Hour)", Panic, "in a goroutine: boom"},
			{"func() { test.Interrupt(); select {} }()", Interrupted, ""},
			{"func endless(n int) int { return endless(n+1) + 1 }\nkept := endless(0)", Panic, "stack overflow"},
		}...)
	}
	for _, c := range cases {
		n.fails(c[0], c[1], c[2])
		n.want("kept + get()", "[14]")
	}
	n.fails("before := 1\npanic(0)\nafter := 2", Panic, "0")
	n.want("before", "[1]")
	n.fails("after", Compile, "undefined: after")
}

func TestAContextFromAnEarlierCellIsInterrupted(t *testing.T) {
	n := newNotebook(t)
	n.want("old := context.WithValue(context.Background(), 1, 2); woken := false", "[]")
	n.fails("func() { test.Interrupt(); <-old.Done(); woken = true }()", Interrupted, "")
	n.want("woken && old.Err() == nil", "[true]")
}
