package census

import "context"

// shortRingCounter counts rings of four or five nodes, chords allowed, from a table of the
// two-step paths that leave the ring's first node. solve takes away those that have chords.
type shortRingCounter struct {
	ringKeys
	rootColor uint64 // in its place in a key

	ends     []int32 // the nodes that paths reach
	span     []span  // where each one's histogram is in bins
	bins     []bin   // of path numbers
	arrivals []int32
	counter  counter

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
	c := &shortRingCounter{ringKeys: newRingKeys(ctx, h, t), span: make([]span, h.nodes()), ends: make([]int32, h.nodes()+1), fromRoot: make([]uint8, h.nodes()), profile: newProfiler(h)}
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
	} else if err = c.bridgePaths(ends); err == nil {
		err = c.removeRepeats(root)
	}
	for _, x := range ends {
		c.span[x] = span{}
	}
	return err
}

// tabulate fills the histograms of paths from root through later nodes, and returns their ends.
func (c *shortRingCounter) tabulate(root int32) []int32 {
	neighbors, kinds := c.later(root)
	spans, ends, n := c.span, c.ends, 0
	for _, v := range neighbors {
		onward, _ := c.after(v, root)
		for _, x := range onward {
			ends[n] = x
			n += isZero(spans[x].size)
			spans[x].size++
		}
	}
	ends = ends[:n]
	total := int32(0)
	for _, x := range ends {
		total += spans[x].size
		spans[x].first = total
	}
	c.arrivals = grown(c.arrivals, int(total))
	arrivals := c.arrivals
	if c.numbers != nil {
		clear(c.numbers)
		c.paths = c.paths[:0]
	}
	for i, v := range neighbors {
		first := c.then(c.step(kinds[i], v), 0)
		onward, onwardKinds := c.after(v, root)
		for j, x := range onward {
			path := first | c.step(onwardKinds[j], x)
			number := int32(path)
			if c.numbers != nil {
				number = c.number(path)
			}
			spans[x].first--
			arrivals[spans[x].first] = number
		}
	}
	c.counter.reserve(len(c.paths))
	bins := c.bins[:0]
	for _, x := range ends {
		first := len(bins)
		if s := spans[x]; s.size == 1 {
			bins = append(bins, bin{arrivals[s.first], 1})
		} else {
			for _, number := range arrivals[s.first:][:s.size] {
				c.counter.add(number)
			}
			bins = c.counter.drain(bins)
		}
		spans[x] = span{int32(first), int32(len(bins) - first)}
	}
	c.bins = bins
	return ends
}

// pairPaths adds the rings made of two paths to the same end.
func (c *shortRingCounter) pairPaths(ends []int32) error {
	for _, x := range ends {
		bins := c.histogram(x)
		if err := c.spend(len(bins) * len(bins)); err != nil {
			return err
		}
		for i, a := range bins {
			path := c.paths[a.value]
			c.add(wiring{c.rootColor | path, path}, choose2(a.count))
			for _, b := range bins[:i] {
				c.add(wiring{c.rootColor | path, c.paths[b.value]}, uint64(a.count)*uint64(b.count))
			}
		}
	}
	return nil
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
		toV, first := c.step(kinds[i], v), c.firstAfter(v, root)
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
