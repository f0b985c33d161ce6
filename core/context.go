package core

import (
	"context"
	"runtime"
	"sync/atomic"
)

type (
	threadsKey  struct{}
	progressKey struct{}
)

// WithThreads limits the work done under ctx to n threads. Zero means every core.
func WithThreads(ctx context.Context, n int) context.Context {
	return context.WithValue(ctx, threadsKey{}, n)
}

// Threads returns how many threads work under ctx may use: never more than there are cores,
// since each thread has its own scratch memory.
func Threads(ctx context.Context) int {
	cores := runtime.GOMAXPROCS(0)
	if n, _ := ctx.Value(threadsKey{}).(int); n > 0 {
		return min(n, cores)
	}
	return cores
}

// Progress counts units of work. It is safe for concurrent use, and a nil Progress ignores
// every call.
type Progress struct {
	done, total atomic.Int64
}

// Expect announces n more units of work.
func (p *Progress) Expect(n int64) {
	if p != nil {
		p.total.Add(n)
	}
}

// Advance records n finished units.
func (p *Progress) Advance(n int64) {
	if p != nil {
		p.done.Add(n)
	}
}

// Read returns the units finished and announced so far.
func (p *Progress) Read() (done, total int64) {
	if p == nil {
		return 0, 0
	}
	return p.done.Load(), p.total.Load()
}

// WithProgress makes the work done under ctx report to p. A nil p silences it.
func WithProgress(ctx context.Context, p *Progress) context.Context {
	return context.WithValue(ctx, progressKey{}, p)
}

// ProgressOf returns the Progress that work under ctx reports to, or nil.
func ProgressOf(ctx context.Context) *Progress {
	p, _ := ctx.Value(progressKey{}).(*Progress)
	return p
}

// Serial returns a context for one task of a parallel job: one thread, and no progress.
func Serial(ctx context.Context) context.Context {
	return WithProgress(WithThreads(ctx, 1), nil)
}
