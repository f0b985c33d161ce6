package census

import "context"

// The hot loops advance their output by isZero and isNegative, because the branches that these
// replace are unpredictable.

func isZero(x int32) int { return int((uint64(uint32(x)) - 1) >> 63) }

func isNegative(x int32) int { return int(uint32(x) >> 31) }

// grown returns values with at least the given length; new elements are zero.
func grown[T any](values []T, length int) []T {
	if len(values) >= length {
		return values
	}
	return append(values, make([]T, length-len(values))...)
}

// pacer looks at the context about once a millisecond of work.
type pacer struct {
	ctx  context.Context
	work int
}

func (p *pacer) spend(work int) error {
	if p.work += work; p.work < 1<<18 {
		return nil
	}
	p.work = 0
	return p.ctx.Err()
}

// counter is a histogram over small numbers that knows which of them it has seen.
type counter struct {
	count []int32
	seen  []int32
	size  int
}

// reserve makes room for values below limit.
func (c *counter) reserve(limit int) {
	c.count, c.seen = grown(c.count, limit), grown(c.seen, limit+1)
}

func (c *counter) add(value int32) {
	c.seen[c.size] = value
	c.size += isZero(c.count[value])
	c.count[value]++
}

// drain appends the histogram to bins and empties the counter.
func (c *counter) drain(bins []bin) []bin {
	for _, value := range c.seen[:c.size] {
		bins = append(bins, bin{value, c.count[value]})
		c.count[value] = 0
	}
	c.size = 0
	return bins
}

// totals is a counter whose bins grow by any amount.
type totals struct {
	total []uint64
	seen  []int32
	size  int
}

func (t *totals) reserve(limit int) {
	t.total, t.seen = grown(t.total, limit), grown(t.seen, limit+1)
}

type bin struct{ value, count int32 }

// perWorker makes each worker's scratch state when that worker first needs it.
type perWorker[T any] struct {
	states []*T
	create func() *T
}

func newPerWorker[T any](workers int, create func() *T) *perWorker[T] {
	return &perWorker[T]{make([]*T, workers), create}
}

func (p *perWorker[T]) get(worker int) *T {
	if p.states[worker] == nil {
		p.states[worker] = p.create()
	}
	return p.states[worker]
}

// used returns the states that were made.
func (p *perWorker[T]) used() (states []*T) {
	for _, state := range p.states {
		if state != nil {
			states = append(states, state)
		}
	}
	return states
}
