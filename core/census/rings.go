package census

import (
	"context"
	"math/bits"

	"github.com/motifex/motifex/core/internal/canon"
)

// ringKeys writes a ring as two paths that leave its first node and meet: two steps in the high
// half of a key, below the root's colour, and the other k-2 in the low half. A step is the kind
// of a dyad, less one, above the colour of the node that it reaches.
type ringKeys struct {
	*host
	*tally
	pacer
	stepBits uint
}

func newRingKeys(ctx context.Context, h *host, t *teller) ringKeys {
	r := ringKeys{host: h, pacer: pacer{ctx: ctx}, stepBits: uint(bits.Len(uint(max(len(h.dyads)-2, 0)))) + h.colorBits}
	r.tally = newTally(h, t, h.colorBits+2*r.stepBits, uint(h.k-2)*r.stepBits, r.unpackRing)
	return r
}

func (h *host) step(kind uint8, to int32) uint64 {
	return uint64(kind-1)<<(h.colorBits&63) | uint64(h.color[to])
}

func (r *ringKeys) then(path, step uint64) uint64 { return path<<(r.stepBits&63) | step }

func (r *ringKeys) unpackRing(key wiring, g *canon.Graph) {
	lastStep := func(path uint64, from, to int) uint64 {
		step := path & (1<<r.stepBits - 1)
		g.Node[to] = r.colorOf(attachment(step))
		r.join(g, from, to, uint8(step>>r.colorBits)+1)
		return path >> r.stepBits
	}
	g.Node[0] = uint8(lastStep(lastStep(key.hi, 1, 2), 0, 1))
	for to, path := 2, key.lo; to < r.k; to++ {
		path = lastStep(path, (to+1)%r.k, to)
	}
}

// chordlessCounter lists the induced rings of six or seven nodes, each from its first node.
type chordlessCounter struct {
	ringKeys
	root     int32
	fromRoot []uint8 // the kind of each node's dyad with the root
	blocked  []uint8 // how many nodes of the path, other than its ends, each node touches
	hits     [canon.MaxK][]int32

	// For each node reached, its links to the root's neighbours: the ways to close a ring.
	closers    [][]closer
	hasClosers []int32
}

type closer struct {
	node int32
	path uint32 // from the root through node
}

func newChordlessCounter(ctx context.Context, h *host, t *teller) rootCounter {
	n := h.nodes()
	return &chordlessCounter{ringKeys: newRingKeys(ctx, h, t), fromRoot: make([]uint8, n), blocked: make([]uint8, n), closers: make([][]closer, n)}
}

func (c *chordlessCounter) countFrom(root int32) error {
	c.root = root
	neighbors, kinds := c.later(root)
	for i, v := range neighbors {
		c.fromRoot[v] = kinds[i]
	}
	// A neighbour becomes a way back only after its own turn, so each ring is found in one direction.
	for i, v := range neighbors {
		first := c.step(kinds[i], v)
		if i > 0 {
			if err := c.extend(v, 1, first); err != nil {
				return err
			}
		}
		onward, onwardKinds := c.after(v, root)
		for j, x := range onward {
			if len(c.closers[x]) == 0 {
				c.hasClosers = append(c.hasClosers, x)
			}
			c.closers[x] = append(c.closers[x], closer{v, uint32(c.then(first, c.step(onwardKinds[j], x)))})
		}
	}
	for _, v := range neighbors {
		c.fromRoot[v] = 0
	}
	for _, x := range c.hasClosers {
		c.closers[x] = c.closers[x][:0]
	}
	c.hasClosers = c.hasClosers[:0]
	return nil
}

// extend continues an induced path of that many steps from the root, which ends at v.
func (c *chordlessCounter) extend(v int32, steps int, path uint64) error {
	neighbors, kinds := c.after(v, c.root)
	if err := c.spend(4*len(neighbors) + 1); err != nil {
		return err
	}
	c.hits[steps] = grown(c.hits[steps], len(neighbors)+1)
	blocked, fromRoot, hits, n := c.blocked, c.fromRoot, c.hits[steps], 0
	for i, x := range neighbors {
		hits[n] = int32(i)
		n += isZero(int32(blocked[x] | fromRoot[x]))
		blocked[x]++
	}
	rootColor := uint64(c.color[c.root]) << (2 * c.stepBits)
	for _, i := range hits[:n] {
		x := neighbors[i]
		longer := c.then(path, c.step(kinds[i], x))
		if steps+1 < c.k-2 {
			if err := c.extend(x, steps+1, longer); err != nil {
				return err
			}
			continue
		}
		for _, back := range c.closers[x] {
			if blocked[back.node] == 0 {
				c.add(wiring{rootColor | uint64(back.path), longer}, 1)
			}
		}
	}
	for _, x := range neighbors {
		blocked[x]--
	}
	return nil
}
