package interpreter

import (
	"context"
	"errors"
	"fmt"
	"os"
	"reflect"
	"regexp"
	"runtime"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/traefik/yaegi/interp"
)

const (
	// maxFrames of compiled stack are about 100,000 calls in a cell, and well short of the
	// overflow that would end the process.
	maxFrames = 250_000
	// Measuring the stack takes time in proportion to it, so only one call in so many does.
	depthInterval = 1 << 14
)

var errTooDeep = errors.New("stack overflow: calls are nested too deeply; check for endless recursion")

// monitor is what rewritten cells call as they run.
//
// The engine's own cancellation is not used: after it, every closure made earlier returns zero
// values without running. Loops and functions call the monitor instead, which ends their
// goroutine when the cell is stopped.
type monitor struct {
	current atomic.Pointer[attempt]
	calls   atomic.Uint32

	mutex    sync.Mutex
	unwound  []int // the functions that a panic has left, innermost first
	captured []any
}

// attempt is one run of one cell.
type attempt struct {
	ctx        context.Context
	cancel     context.CancelCauseFunc
	serial     int
	goroutines atomic.Int64
}

func newMonitor() *monitor {
	m := &monitor{}
	m.current.Store(&attempt{ctx: context.Background()})
	return m
}

func (m *monitor) begin(ctx context.Context) *attempt {
	a := &attempt{serial: m.current.Load().serial + 1}
	a.ctx, a.cancel = context.WithCancelCause(ctx)
	m.current.Store(a)
	return a
}

func (m *monitor) exports() interp.Exports {
	background := func() context.Context { return cellContext{m} }
	capture := reflect.ValueOf(m.capture)
	return interp.Exports{
		"kernel/kernel": {
			"Context": reflect.ValueOf(background), "Enter": reflect.ValueOf(m.enter), "Loop": reflect.ValueOf(m.loop),
			"Forget": reflect.ValueOf(m.forget), "Go": reflect.ValueOf(m.spawn), "Guard": reflect.ValueOf(m.guard), "Capture": capture,
		},
		"context/context": {"Background": reflect.ValueOf(background), "TODO": reflect.ValueOf(background)},
		"time/time":       {"Sleep": reflect.ValueOf(m.sleep)},
		// This lets a type declared in a cell be shown through its String method.
		".": {"MapTypes": reflect.ValueOf(map[reflect.Value][]reflect.Type{capture: {reflect.TypeFor[fmt.Stringer]()}})},
	}
}

// enter starts every function.
func (m *monitor) enter() {
	if m.calls.Add(1)%depthInterval == 0 && runtime.Callers(maxFrames, make([]uintptr, 1)) > 0 {
		m.current.Load().cancel(errTooDeep)
	}
	m.loop(0)
}

// loop starts every turn of a loop. One outside any function gives its attempt's serial, so that
// it cannot resume after its cell was given up.
func (m *monitor) loop(serial int) {
	if a := m.current.Load(); a.ctx.Err() != nil || serial != 0 && serial != a.serial {
		runtime.Goexit() // Unlike a panic, this cannot be recovered by the cell.
	}
}

func (m *monitor) sleep(duration time.Duration) {
	select {
	case <-time.After(duration):
	case <-m.current.Load().ctx.Done():
		runtime.Goexit()
	}
}

// spawn replaces the go statement.
func (m *monitor) spawn(function func()) {
	a := m.current.Load()
	a.goroutines.Add(1)
	go func() {
		defer a.goroutines.Add(-1)
		m.guard(function)()
	}()
}

// guard makes a panic in a goroutine stop the cell that started it, and not the process.
func (m *monitor) guard(function func()) func() {
	a := m.current.Load()
	return func() {
		defer func() {
			if cause := recover(); cause != nil {
				err := fmt.Errorf("in a goroutine: %s", plainPanic(fmt.Sprint(cause)))
				fmt.Fprintln(os.Stderr, "panic", err) // Its cell may be over by now.
				a.cancel(err)
			}
		}()
		function()
	}
}

func (m *monitor) capture(values ...any) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.captured = append([]any{}, values...)
}

func (m *monitor) forget() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.unwound = nil
}

// collect returns what was recorded since it was last called.
func (m *monitor) collect() (captured []any, unwound []int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	captured, unwound, m.captured, m.unwound = m.captured, m.unwound, nil, nil
	return captured, unwound
}

var unwinding = regexp.MustCompile(`^(?:f(\d+)/_\.go:|\d+/_\.go:|)[\d:-]+ panic: .*\(\.\.\.\)\n$`)

// Write is the engine's standard error, on which it names each function that a panic leaves.
func (m *monitor) Write(text []byte) (int, error) {
	match := unwinding.FindSubmatch(text)
	if match == nil {
		return os.Stderr.Write(text)
	}
	if function, err := strconv.Atoi(string(match[1])); err == nil {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.unwound = append(m.unwound, function)
	}
	return len(text), nil
}

// cellContext always stands for the running cell's context, so that a context derived in one
// cell can be interrupted in a later one.
type cellContext struct{ monitor *monitor }

func (c cellContext) Deadline() (time.Time, bool) { return time.Time{}, false }
func (c cellContext) Done() <-chan struct{}       { return c.monitor.current.Load().ctx.Done() }
func (c cellContext) Err() error                  { return c.monitor.current.Load().ctx.Err() }
func (c cellContext) Value(key any) any           { return c.monitor.current.Load().ctx.Value(key) }
func (c cellContext) String() string              { return "the context of the running cell" }
