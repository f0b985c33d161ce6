package session

import (
	"log"
	"os"
	"slices"
	"sync"
	"syscall"
	"time"
	"unicode/utf8"

	"github.com/motifex/motifex/kernel/internal/jupyter"
)

const (
	// maxPrinted bytes from one cell are more than a browser shows without stalling.
	maxPrinted = 4 << 20
	// Text is gathered for this long, as Jupyter drops output that comes in too many messages.
	gatherTime = 20 * time.Millisecond
)

// console forwards what is written to os.Stdout and os.Stderr to the latest cell. They are real
// pipes, so that they also serve compiled code and subprocesses.
type console struct {
	mutex   sync.Mutex
	streams []*stream
	publish jupyter.Publisher
	printed int
	buffer  [1 << 16]byte
}

type stream struct {
	name       string
	descriptor int
	pending    []byte
	partial    []byte // the start of a character
}

func newConsole() (*console, error) {
	c := &console{publish: func(string, jupyter.Object) {}}
	if err := c.capture("stdout", &os.Stdout); err != nil {
		return nil, err
	}
	if err := c.capture("stderr", &os.Stderr); err != nil {
		return nil, err
	}
	log.SetOutput(os.Stderr)
	return c, nil
}

func (c *console) capture(name string, file **os.File) error {
	reader, writer, err := os.Pipe()
	if err != nil {
		return err
	}
	raw, err := reader.SyscallConn()
	if err != nil {
		return err
	}
	s := &stream{name: name}
	if err := raw.Control(func(descriptor uintptr) { s.descriptor = int(descriptor) }); err != nil {
		return err
	}
	c.mutex.Lock()
	c.streams = append(c.streams, s)
	c.mutex.Unlock()
	*file = writer
	// Read calls its function whenever the pipe has data. Reading there, under the lock, lets
	// flush know that nothing is on its way.
	go raw.Read(func(uintptr) bool { //nolint:errcheck // It ends only with the process.
		for more := true; more; {
			c.mutex.Lock()
			idle := len(s.pending) == 0
			more = c.read(s)
			if idle && len(s.pending) > 0 {
				time.AfterFunc(gatherTime, c.flush)
			}
			c.mutex.Unlock()
		}
		return false
	})
	return syscall.SetNonblock(s.descriptor, true)
}

// read takes what the pipe holds, at most its capacity, and reports whether there was anything.
func (c *console) read(s *stream) bool {
	n, _ := syscall.Read(s.descriptor, c.buffer[:])
	if n <= 0 {
		return false
	}
	if room := maxPrinted - c.printed; room >= 0 {
		s.pending = append(s.pending, c.buffer[:min(n, room)]...)
		if n > room {
			s.pending = append(s.pending, "\n[this cell has printed 4 MB; the rest is dropped]\n"...)
		}
		c.printed += n
	}
	return true
}

// attach sends all later output to a new cell.
func (c *console) attach(publish jupyter.Publisher) {
	c.flush()
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.publish, c.printed = publish, 0
}

// flush publishes everything written so far, but for a character that is not yet whole.
func (c *console) flush() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, s := range c.streams {
		c.read(s)
		s.pending = slices.Concat(s.partial, s.pending)
		whole := wholeCharacters(s.pending)
		if whole > 0 {
			c.publish("stream", jupyter.Object{"name": s.name, "text": string(s.pending[:whole])})
		}
		s.partial, s.pending = s.pending[whole:], nil
	}
}

func wholeCharacters(text []byte) int {
	for start := len(text) - 1; start >= 0 && start > len(text)-utf8.UTFMax; start-- {
		if utf8.RuneStart(text[start]) && !utf8.FullRune(text[start:]) {
			return start
		}
	}
	return len(text)
}
