package jupyter

import (
	"context"
	"encoding/json"
	"strings"
	"time"
	"unicode/utf8"
)

// Kernel is the language behind a Server. Cursors and positions are offsets in bytes.
type Kernel interface {
	// Info returns the fields of a kernel_info_reply that describe the language. It alone may be
	// called while a cell runs.
	Info() Object
	// Execute runs a cell until it ends or ctx does.
	Execute(ctx context.Context, code string, count int, publish Publisher) *Failure
	// Evaluate returns the data of one expression.
	Evaluate(ctx context.Context, expression string) (Object, *Failure)
	// Complete returns the texts that could replace code[start:cursor].
	Complete(code string, cursor int) (matches []string, start int)
	// Inspect describes the name at the cursor, or returns "".
	Inspect(code string, cursor int) string
	// IsComplete returns "complete", "incomplete" or "invalid".
	IsComplete(code string) string
}

// Publisher broadcasts one message as output of a cell. It is safe for concurrent use.
type Publisher func(kind string, content Object)

// Failure is why a cell did not finish.
type Failure struct {
	Name, Message string
	Traceback     []string
}

func (f *Failure) content() Object {
	return Object{"ename": f.Name, "evalue": f.Message, "traceback": f.Traceback}
}

func (f *Failure) reply() Object {
	reply := f.content()
	reply["status"] = "error"
	return reply
}

// arguments holds the content of every kind of request.
type arguments struct {
	Code         string            `json:"code"`
	Cursor       int               `json:"cursor_pos"`
	Silent       bool              `json:"silent"`
	StoreHistory bool              `json:"store_history"`
	StopOnError  bool              `json:"stop_on_error"`
	Expressions  map[string]string `json:"user_expressions"`
	Restart      bool              `json:"restart"`
	Access       string            `json:"hist_access_type"`
	Last         int               `json:"n"`
	Output       bool              `json:"output"`
}

func parseArguments(r request) (arguments, *Failure) {
	a := arguments{StoreHistory: true, StopOnError: true}
	if err := json.Unmarshal(r.content, &a); err != nil {
		message := "cannot read this " + r.kind + ": " + err.Error()
		return a, &Failure{"BadRequest", message, []string{message}}
	}
	a.Cursor = byteOffset(a.Code, a.Cursor)
	return a, nil
}

// byteOffset converts a position in code points, which the protocol counts in.
func byteOffset(text string, position int) int {
	for offset := range text {
		if position <= 0 {
			return offset
		}
		position--
	}
	return len(text)
}

func replyKind(kind string) string { return strings.TrimSuffix(kind, "_request") + "_reply" }

func (s *Server) controlReply(r request) Object {
	switch r.kind {
	case "kernel_info_request":
		info := s.kernel.Info()
		info["status"], info["protocol_version"] = "ok", protocolVersion
		return info
	case "interrupt_request":
		s.Interrupt()
		return Object{"status": "ok"}
	case "shutdown_request":
		a, _ := parseArguments(r) // Even a malformed request to stop is obeyed.
		return Object{"status": "ok", "restart": a.Restart}
	}
	return nil // The protocol has unknown messages ignored.
}

func (s *Server) shellReply(r request) Object {
	doomed := s.doomed > 0
	s.doomed = max(0, s.doomed-1)
	a, failure := parseArguments(r)
	if failure != nil && strings.HasSuffix(r.kind, "_request") {
		reply := failure.reply()
		reply["execution_count"] = s.count
		return reply
	}
	switch r.kind {
	case "execute_request":
		if doomed {
			return Object{"status": "aborted", "execution_count": s.count}
		}
		return s.execute(r, a)
	case "complete_request":
		matches, start := s.kernel.Complete(a.Code, a.Cursor)
		return Object{
			"status": "ok", "matches": append([]string{}, matches...), "metadata": Object{},
			"cursor_start": utf8.RuneCountInString(a.Code[:start]), "cursor_end": utf8.RuneCountInString(a.Code[:a.Cursor]),
		}
	case "inspect_request":
		data := Object{}
		if text := s.kernel.Inspect(a.Code, a.Cursor); text != "" {
			data["text/plain"] = text
		}
		return Object{"status": "ok", "found": len(data) > 0, "data": data, "metadata": Object{}}
	case "is_complete_request":
		reply := Object{"status": s.kernel.IsComplete(a.Code)}
		if reply["status"] == "incomplete" {
			reply["indent"] = "\t"
		}
		return reply
	case "history_request":
		return Object{"status": "ok", "history": s.tail(a)}
	case "comm_info_request":
		return Object{"status": "ok", "comms": Object{}}
	}
	return s.controlReply(r)
}

func (s *Server) execute(r request, a arguments) Object {
	ctx, cancel := context.WithCancel(context.Background())
	s.mutex.Lock()
	s.interrupt = cancel
	s.mutex.Unlock()

	if a.StoreHistory && !a.Silent {
		s.count++
		s.history = append(s.history, a.Code)
	}
	publish := func(kind string, content Object) {
		if !a.Silent {
			s.publish(r.header, kind, content)
		}
	}
	publish("execute_input", Object{"code": a.Code, "execution_count": s.count})
	if failure := s.kernel.Execute(ctx, a.Code, s.count, publish); failure != nil {
		publish("error", failure.content())
		if a.StopOnError && !a.Silent {
			time.Sleep(settle)
			s.doomed = len(s.queue)
		}
		reply := failure.reply()
		reply["execution_count"] = s.count
		return reply
	}
	values := Object{}
	for name, expression := range a.Expressions {
		if data, failure := s.kernel.Evaluate(ctx, expression); failure != nil {
			values[name] = failure.reply()
		} else {
			values[name] = Object{"status": "ok", "data": data, "metadata": Object{}}
		}
	}
	return Object{"status": "ok", "execution_count": s.count, "payload": []any{}, "user_expressions": values}
}

// tail returns the latest inputs, which is the only kind of history kept.
func (s *Server) tail(a arguments) [][]any {
	entries := [][]any{}
	if a.Access != "tail" {
		return entries
	}
	for i := len(s.history) - min(max(a.Last, 0), len(s.history)); i < len(s.history); i++ {
		var entry any = s.history[i]
		if a.Output {
			entry = []any{entry, nil}
		}
		entries = append(entries, []any{0, i + 1, entry})
	}
	return entries
}
