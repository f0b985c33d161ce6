package census

import (
	"cmp"
	"context"
	"slices"

	"github.com/motifex/motifex/core/internal/memory"
)

// shortRingCounter counts rings of four or five nodes, chords allowed, from a table of the
// two-step paths that leave the ring's first node. solve takes away those that have chords.
type shortRingCounter struct {
	ringKeys
	steps     *twoSteps
	rootColor uint64 // in its place in a key

	ends        []int32 // the nodes that paths reach
	span        []span  // where each one's paths are in arrivals, and later in bins
	bins        []bin   // of path numbers
	arrivals    []int32
	counter     counter
	twice, more []int32

	// Paths are their own numbers unless colours make them too long.
	numbers map[uint64]int32
	paths   []uint64

	fromRoot []uint8
	profile  profiler
	onward   []uint64
	touched  []int32
}

type span struct{ first, size int32 }

const ownNumberBits = 12

func newShortRingCounter(ctx context.Context, h *host, t *teller) rootCounter {
	c := &shortRingCounter{
		ringKeys: newRingKeys(ctx, h, t), steps: h.twoSteps(),
		span: make([]span, h.nodes()), ends: make([]int32, h.nodes()+1), fromRoot: make([]uint8, h.nodes()), profile: newProfiler(h),
	}
	if 2*c.stepBits > ownNumberBits {
		c.numbers = map[uint64]int32{}
		return c
	}
	for path := range uint64(1) << (2 * c.stepBits) {
		c.paths = append(c.paths, path)
	}
	return c
}

func (c *shortRingCounter) number(path uint64) int32 {
	number, known := c.numbers[path]
	if !known {
		number = int32(len(c.paths))
		c.numbers[path], c.paths = number, append(c.paths, path)
	}
	return number
}

func (c *shortRingCounter) histogram(x int32) []bin {
	return c.bins[c.span[x].first:][:c.span[x].size]
}

func (c *shortRingCounter) countFrom(root int32) (err error) {
	if neighbors, _ := c.later(root); len(neighbors) < 2 && c.k == 4 {
		return nil
	}
	c.rootColor = uint64(c.color[root]) << (2 * c.stepBits)
	ends := c.tabulate(root)
	if c.k == 4 {
		err = c.pairPaths(ends)
	} else {
		c.summarize(ends)
		err = cmp.Or(c.bridgePaths(ends), c.removeRepeats(root))
	}
	for _, x := range ends {
		c.span[x] = span{}
	}
	return err
}

// twoSteps spares the tabulation of paths a search and a colour look-up at each step.
type twoSteps struct {
	onward []int32  // for the entry of a later neighbour v of u: v's first entry past u
	step   []uint16 // of each entry
}

func newTwoSteps(h *host) *twoSteps {
	t := &twoSteps{memory.Make[int32](len(h.neighbor)), memory.Make[uint16](len(h.neighbor))}
	next := slices.Clone(h.start)
	for at, v := range h.neighbor {
		next[v]++
		t.onward[at], t.step[at] = next[v], uint16(h.step(h.kind[at], v))
	}
	return t
}

// onwardFrom returns the nodes that paths reach through an entry of the root, and those last steps.
func (c *shortRingCounter) onwardFrom(at int32) ([]int32, []uint16) {
	lo, hi := c.steps.onward[at], c.start[c.neighbor[at]+1]
	return c.neighbor[lo:hi], c.steps.step[lo:hi]
}

// tabulate sorts the paths from root through later nodes by their ends, and returns the ends.
func (c *shortRingCounter) tabulate(root int32) []int32 {
	spans, ends, n := c.span, c.ends, 0
	for at := c.split[root]; c.uncached() && at < c.start[root+1]; at++ {
		onward, steps := c.onwardFrom(at)
		memory.Prefetch(onward)
		memory.Prefetch(steps)
	}
	for at := c.split[root]; at < c.start[root+1]; at++ {
		onward, _ := c.onwardFrom(at)
		for _, x := range onward {
			s := &spans[x]
			ends[n] = x
			n += isZero(s.size)
			s.size++
		}
	}
	total := int32(0)
	for _, x := range ends[:n] {
		total += spans[x].size
		spans[x].first = total
	}
	c.arrivals = grown(c.arrivals, int(total))
	arrivals, numbered := c.arrivals, c.numbers != nil
	if numbered {
		clear(c.numbers)
		c.paths = c.paths[:0]
	}
	for at := c.split[root]; at < c.start[root+1]; at++ {
		first := int32(c.then(uint64(c.steps.step[at]), 0))
		onward, steps := c.onwardFrom(at)
		for i, x := range onward {
			s := &spans[x]
			s.first--
			arrivals[s.first] = first | int32(steps[i])
		}
	}
	for i := 0; numbered && i < int(total); i++ {
		arrivals[i] = c.number(uint64(uint32(arrivals[i])))
	}
	c.counter.reserve(len(c.paths))
	return ends[:n]
}

func (c *shortRingCounter) arrivalsAt(x int32) []int32 {
	return c.arrivals[c.span[x].first:][:c.span[x].size]
}

// summarize turns each end's span of arrivals into a span of bins.
func (c *shortRingCounter) summarize(ends []int32) {
	c.bins = c.bins[:0]
	for _, x := range ends {
		first := len(c.bins)
		c.counter.addAll(c.arrivalsAt(x))
		c.bins = c.counter.drain(c.bins)
		c.span[x] = span{int32(first), int32(len(c.bins) - first)}
	}
}

// pairPaths adds the rings made of two paths to the same end.
func (c *shortRingCounter) pairPaths(ends []int32) error {
	// Most ends have one or two paths. Sorting them out first keeps the branches below predictable.
	c.twice, c.more = grown(c.twice, len(ends)+1), grown(c.more, len(ends)+1)
	twice, more := 0, 0
	for _, x := range ends {
		c.twice[twice], c.more[more] = c.span[x].first, x
		twice += isZero(c.span[x].size ^ 2)
		more += isNegative(2 - c.span[x].size)
	}
	for _, at := range c.twice[:twice] {
		c.add(wiring{c.rootColor | c.paths[c.arrivals[at]], c.paths[c.arrivals[at+1]]}, 1)
	}
	for _, x := range c.more[:more] {
		c.counter.addAll(c.arrivalsAt(x))
		c.bins = c.counter.drain(c.bins[:0])
		if err := c.spend(len(c.bins) * len(c.bins)); err != nil {
			return err
		}
		for i, a := range c.bins {
			path := c.paths[a.value]
			c.add(wiring{c.rootColor | path, path}, choose2(a.count))
			for _, b := range c.bins[:i] {
				c.add(wiring{c.rootColor | path, c.paths[b.value]}, uint64(a.count)*uint64(b.count))
			}
		}
	}
	return c.spend(len(ends))
}

// bridgePaths adds the closed walks made of two paths whose ends are joined.
func (c *shortRingCounter) bridgePaths(ends []int32) error {
	shift := c.kindBits & 31
	c.onward, c.touched = grown(c.onward, len(c.paths)<<shift), grown(c.touched, len(c.paths)<<shift+1)
	onward, touched := c.onward, c.touched
	for _, x := range ends {
		neighbors, kinds := c.later(x)
		n := 0
		for i, y := range neighbors {
			for _, b := range c.histogram(y) {
				cell := b.value<<shift | int32(kinds[i])
				touched[n] = cell
				n += int((onward[cell] - 1) >> 63)
				onward[cell] += uint64(b.count)
			}
		}
		bins := c.histogram(x)
		if err := c.spend(len(neighbors) + n*len(bins)); err != nil {
			return err
		}
		for _, cell := range touched[:n] {
			long := c.then(c.paths[cell>>shift], c.step(c.reverse[cell&(1<<shift-1)], x))
			for _, a := range bins {
				c.add(wiring{c.rootColor | c.paths[a.value], long}, uint64(a.count)*onward[cell])
			}
			onward[cell] = 0
		}
	}
	return nil
}

// removeRepeats takes away the closed walks of five steps that visit a node twice. Each runs round
// a triangle and out and back along an edge. The sums cancel only within a class, and for a
// triangle that does not hold the walk's first node, only across roots.
func (c *shortRingCounter) removeRepeats(root int32) error {
	neighbors, kinds := c.later(root)
	for i, v := range neighbors {
		c.fromRoot[v] = kinds[i]
	}
	rootTails := append([]bin(nil), c.profile.of(c.earlier(root))...)
	for i, v := range neighbors {
		toV, first := c.step(kinds[i], v), c.steps.onward[c.split[root]+int32(i)]
		tails := c.profile.of(c.entries(c.start[v], first-1))
		onward, onwardKinds := c.entries(first, c.start[v+1])
		bins := c.histogram(v)
		if err := c.spend(c.degree(v) * (len(bins) + len(tails) + 1)); err != nil {
			return err
		}
		// root, v, x, v, and a path back.
		for j, x := range onward {
			toX := c.step(onwardKinds[j], x)
			for _, b := range bins {
				c.add(wiring{c.rootColor | c.then(toV, toX), c.then(c.paths[b.value], toX)}, -uint64(b.count))
			}
			if c.fromRoot[x] == 0 {
				continue
			}
			rootToX := c.step(c.fromRoot[x], x)
			c.removeTails(tails, v, toX, c.then(c.step(c.reverse[kinds[i]], root), rootToX))
			if v < x {
				// root, v, x, v, x was taken away twice above.
				back := c.then(rootToX, c.step(c.reverse[onwardKinds[j]], v))
				c.add(wiring{c.rootColor | c.then(toV, toX), c.then(back, toX)}, 1)
				c.removeTails(rootTails, root, rootToX, c.then(toV, toX))
			}
		}
	}
	for _, v := range neighbors {
		c.fromRoot[v] = 0
	}
	return nil
}

// removeTails takes away the walks that come from an earlier node to a corner of a triangle, go
// round it, and return. From the corner, one step and a path of two reach the same node.
func (c *shortRingCounter) removeTails(tails []bin, corner int32, oneStep, twoSteps uint64) {
	for _, tail := range tails {
		a := attachment(tail.value)
		in := c.step(c.reverse[c.kindAt(a, 0)], corner)
		c.add(wiring{c.then(c.then(uint64(c.colorOf(a)), in), oneStep), in<<(2*c.stepBits) | twoSteps}, -uint64(tail.count))
	}
}
