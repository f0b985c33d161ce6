// Package session joins the interpreter to the Jupyter protocol: it runs cells, sends what they
// print and return, and answers an editor's questions.
package session

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/kernel/internal/cell"
	"github.com/motifex/motifex/kernel/internal/interpreter"
	"github.com/motifex/motifex/kernel/internal/jupyter"
	"github.com/motifex/motifex/kernel/internal/render"
	"github.com/motifex/motifex/kernel/internal/symbols"
)

// Session is a jupyter.Kernel.
type Session struct {
	editor
	console *console
}

// New returns the process's one session, which takes over os.Stdout and os.Stderr.
func New() (*Session, error) {
	console, err := newConsole()
	if err != nil {
		return nil, err
	}
	engine, err := interpreter.New(symbols.Packages)
	return &Session{editor{engine}, console}, err
}

// Info describes the language.
func (s *Session) Info() jupyter.Object {
	version := "unknown"
	if build, ok := debug.ReadBuildInfo(); ok {
		version = build.Main.Version
	}
	return jupyter.Object{
		"implementation": "motifex", "implementation_version": version, "help_links": []any{},
		"banner": "Go with motifex compiled in. Pass ctx to long calls.",
		"language_info": jupyter.Object{
			"name": "go", "version": strings.TrimPrefix(runtime.Version(), "go"),
			"mimetype": "text/x-go", "file_extension": ".go",
		},
	}
}

// Execute runs a cell and displays its value.
func (s *Session) Execute(ctx context.Context, code string, count int, publish jupyter.Publisher) *jupyter.Failure {
	s.console.attach(publish)
	send := func(kind string, output render.Output) {
		content := jupyter.Object{"data": output.Data, "metadata": output.Metadata}
		if kind == "execute_result" {
			content["execution_count"] = count
		}
		s.console.flush()
		publish(kind, content)
	}
	show := func(value any) {
		for _, output := range render.Value(ctx, value) {
			send("display_data", output)
		}
	}
	render.Screen.Store(&show)

	progress := &core.Progress{}
	stop := showProgress(progress, publish)
	values, err := s.engine.Run(core.WithProgress(ctx, progress), fmt.Sprintf("In[%d]", count), code)
	stop()
	for i, output := range outputsOf(ctx, values) {
		if i == 0 {
			send("execute_result", output)
		} else {
			send("display_data", output)
		}
	}
	s.console.flush()
	return failureOf(err)
}

// outputsOf renders on a goroutine of its own, since a String method from a cell ends its
// goroutine when it is interrupted.
func outputsOf(ctx context.Context, values []any) []render.Output {
	done := make(chan []render.Output, 1)
	go func() {
		defer close(done)
		var outputs []render.Output
		for _, value := range values {
			outputs = append(outputs, render.Value(ctx, value)...)
		}
		done <- outputs
	}()
	select {
	case outputs := <-done:
		return outputs
	case <-ctx.Done():
		return nil
	}
}

// Evaluate returns the data of one expression.
func (s *Session) Evaluate(ctx context.Context, expression string) (jupyter.Object, *jupyter.Failure) {
	values, err := s.engine.Run(ctx, "expression", expression)
	if outputs := outputsOf(ctx, values); len(outputs) > 0 {
		return outputs[0].Data, nil
	}
	return jupyter.Object{}, failureOf(err)
}

// IsComplete tells a console whether to run the code or to wait for more lines.
func (s *Session) IsComplete(code string) string {
	switch _, mistake := cell.Parse(code); {
	case mistake == nil:
		return "complete"
	case mistake.Incomplete:
		return "incomplete"
	}
	return "invalid"
}

func failureOf(err *interpreter.Error) *jupyter.Failure {
	if err == nil {
		return nil
	}
	failure := &jupyter.Failure{Name: err.Kind, Message: err.Message}
	for _, place := range err.Trace {
		failure.Traceback = append(failure.Traceback, fmt.Sprintf("%s, line %d:  %.200s", place.Label, place.Line, place.Text))
	}
	failure.Traceback = append(failure.Traceback, err.Kind+": "+err.Message)
	return failure
}
