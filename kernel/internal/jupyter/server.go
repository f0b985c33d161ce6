package jupyter

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

const (
	queueLength = 4096
	// settle is how long messages that are already on their way get to arrive.
	settle = 50 * time.Millisecond
)

// Server connects a Kernel to its front ends.
type Server struct {
	kernel Kernel
	codec  *codec
	log    *log.Logger
	stop   context.CancelFunc

	shell, control, stdin, iopub, heartbeat zmq4.Socket

	mutex     sync.Mutex
	interrupt context.CancelFunc // of the latest cell

	// Only the goroutine that serves the shell channel uses these.
	queue   chan request
	doomed  int // how many queued requests were sent before the last failure was known
	count   int
	history []string
}

// NewServer returns a server that reports dropped messages to logger.
func NewServer(c Connection, kernel Kernel, logger *log.Logger) (*Server, error) {
	sockets, quiet := context.Background(), zmq4.WithLogger(logger)
	s := &Server{
		kernel: kernel, codec: newCodec(c), log: logger, interrupt: func() {}, queue: make(chan request, queueLength),
		shell: zmq4.NewRouter(sockets, quiet), control: zmq4.NewRouter(sockets, quiet), stdin: zmq4.NewRouter(sockets, quiet),
		iopub: zmq4.NewPub(sockets, quiet), heartbeat: zmq4.NewRouter(sockets, quiet),
	}
	ports := []int{c.IOPub, c.Heartbeat, c.Stdin, c.Control, c.Shell}
	for i, socket := range s.sockets() {
		if err := socket.Listen(c.endpoint(ports[i])); err != nil {
			s.close()
			return nil, fmt.Errorf("cannot listen where the connection file asks: %w", err)
		}
	}
	return s, nil
}

// Serve answers requests until one asks for shutdown or ctx ends. It does not wait for a
// running cell, so the process should then exit.
func (s *Server) Serve(ctx context.Context) {
	ctx, s.stop = context.WithCancel(ctx)
	s.publish(nil, "status", Object{"execution_state": "starting"})
	go s.receive(ctx, s.heartbeat, func(frames [][]byte) { s.transmit(s.heartbeat, frames) })
	go s.receive(ctx, s.control, s.checked(func(r request) { s.answer(s.control, r, s.controlReply) }))
	go s.receive(ctx, s.shell, s.checked(func(r request) { s.queue <- r }))
	go func() {
		for r := range s.queue {
			s.answer(s.shell, r, s.shellReply)
		}
	}()
	<-ctx.Done()
	s.Interrupt()
	time.Sleep(settle) // The publishing socket has no flush.
	s.close()
}

// Interrupt stops the running cell, if there is one.
func (s *Server) Interrupt() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.interrupt()
}

func (s *Server) sockets() []zmq4.Socket {
	return []zmq4.Socket{s.iopub, s.heartbeat, s.stdin, s.control, s.shell}
}

func (s *Server) close() {
	for _, socket := range s.sockets() {
		_ = socket.Close() // Fails only for peers that have already left.
	}
}

func (s *Server) receive(ctx context.Context, socket zmq4.Socket, handle func(frames [][]byte)) {
	for ctx.Err() == nil {
		if message, err := socket.Recv(); err == nil {
			handle(message.Frames)
		}
	}
}

func (s *Server) checked(handle func(request)) func([][]byte) {
	return func(frames [][]byte) {
		r, err := s.codec.decode(frames)
		if err != nil {
			s.log.Printf("dropped a message: %v", err)
			return
		}
		handle(r)
	}
}

// answer brackets a reply with the busy and idle states. A nil reply sends nothing.
func (s *Server) answer(socket zmq4.Socket, r request, reply func(request) Object) {
	s.publish(r.header, "status", Object{"execution_state": "busy"})
	if content := reply(r); content != nil {
		s.send(socket, r.route, replyKind(r.kind), r.header, content)
	}
	s.publish(r.header, "status", Object{"execution_state": "idle"})
	if r.kind == "shutdown_request" {
		s.stop()
	}
}

func (s *Server) publish(parent json.RawMessage, kind string, content Object) {
	s.send(s.iopub, [][]byte{[]byte(kind)}, kind, parent, content)
}

func (s *Server) send(socket zmq4.Socket, route [][]byte, kind string, parent json.RawMessage, content Object) {
	frames, err := s.codec.encode(route, kind, parent, content)
	if err != nil {
		s.log.Printf("cannot encode a %s message: %v", kind, err)
		return
	}
	s.transmit(socket, frames)
}

func (s *Server) transmit(socket zmq4.Socket, frames [][]byte) {
	if err := socket.SendMulti(zmq4.NewMsgFrom(frames...)); err != nil {
		s.log.Printf("cannot send a message: %v", err)
	}
}
