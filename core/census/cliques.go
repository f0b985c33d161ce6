package census

import (
	"context"

	"github.com/motifex/motifex/core/internal/canon"
)

// cliqueCounter lists the cliques of k nodes, each from its last node, whose earlier neighbours
// are few. At k = 3 it also does the sums, where the sets S are single nodes.
type cliqueCounter struct {
	*host
	*tally
	pacer
	depth      []uint8 // how many nodes of the clique so far each node is joined to
	attachment []attachment
	candidates [canon.MaxK][]int32
	hits       []int32
	profile    profiler
}

func newCliqueCounter(ctx context.Context, h *host, t *teller) rootCounter {
	width := uint(h.k)*h.colorBits + uint(canon.NumPairs(h.k))*h.kindBits
	return &cliqueCounter{
		host: h, pacer: pacer{ctx: ctx}, profile: newProfiler(h),
		tally: newTally(h, t, 0, width, func(key wiring, g *canon.Graph) { h.unpack(key, h.k, g) }),
		depth: make([]uint8, h.nodes()), attachment: make([]attachment, h.nodes()),
	}
}

func (c *cliqueCounter) countFrom(root int32) error {
	own := wiring{lo: uint64(c.color[root])}
	if c.k == 3 {
		c.addWedges(root, own)
	}
	neighbors, kinds := c.earlier(root)
	for i, x := range neighbors {
		c.depth[x], c.attachment[x] = 1, attachment(c.color[x])|c.link(0, kinds[i])
	}
	var err error
	if c.k == 2 {
		for _, x := range neighbors {
			c.add(c.extended(own, 1, c.attachment[x]), 1)
		}
	} else {
		err = c.extend(1, own, neighbors)
	}
	for _, x := range neighbors {
		c.depth[x] = 0
	}
	return err
}

// extend counts the cliques that complete one of size nodes with candidates, which are joined to all.
func (c *cliqueCounter) extend(size int, clique wiring, candidates []int32) error {
	depth, attachments := c.depth, c.attachment
	for _, v := range candidates[min(c.k-size-1, len(candidates)):] {
		neighbors, kinds := c.earlier(v)
		if err := c.spend(len(neighbors) + 1); err != nil {
			return err
		}
		c.hits = grown(c.hits, len(neighbors)+1)
		hits := c.hits[:findMarked(c.hits, neighbors, depth, uint8(size))]
		larger := c.extended(clique, size, attachments[v])
		if size+2 == c.k {
			key, shift := c.extended(larger, size+1, 0), (c.colorBits+uint(size)*c.kindBits)&63
			for _, i := range hits {
				c.add(wiring{key.hi, key.lo | uint64(attachments[neighbors[i]]) | uint64(kinds[i])<<shift}, 1)
			}
			continue
		}
		if len(hits) < c.k-size-1 {
			continue
		}
		next := c.candidates[size][:0]
		for _, i := range hits {
			x := neighbors[i]
			depth[x]++
			attachments[x] |= c.link(size, kinds[i])
			next = append(next, x)
		}
		c.candidates[size] = next
		if err := c.extend(size+1, larger, next); err != nil {
			return err
		}
		for _, x := range next {
			depth[x]--
			attachments[x] &= c.link(size, 1) - 1
		}
	}
	return nil
}

// findMarked writes to hits the positions of the nodes that have the mark, and returns how many.
func findMarked(hits, nodes []int32, marks []uint8, mark uint8) int {
	n := 0
	for i, x := range nodes {
		hits[n] = int32(i)
		n += isZero(int32(marks[x] ^ mark))
	}
	return n
}

// addWedges adds every pair of root's neighbours, as if the two were not joined.
func (c *cliqueCounter) addWedges(root int32, own wiring) {
	bins := c.profile.of(c.neighbors(root))
	for i, a := range bins {
		pair := c.extended(own, 1, attachment(a.value))
		c.add(c.extended(pair, 2, attachment(a.value)), choose2(a.count))
		for _, b := range bins[:i] {
			c.add(c.extended(pair, 2, attachment(b.value)), uint64(a.count)*uint64(b.count))
		}
	}
}

func choose2(n int32) uint64 { return uint64(n) * uint64(n-1) / 2 }

// profiler makes histograms of neighbours by their attachment to one node.
type profiler struct {
	host    *host
	counter counter
	bins    []bin
}

func newProfiler(h *host) profiler {
	p := profiler{host: h}
	p.counter.reserve(1 << (h.kindBits + h.colorBits))
	return p
}

// of returns a histogram that lasts until the next call.
func (p *profiler) of(neighbors []int32, kinds []uint8) []bin {
	color, shift := p.host.color, p.host.colorBits&31
	for i, x := range neighbors {
		p.counter.add(int32(kinds[i])<<shift | int32(color[x]))
	}
	p.bins = p.counter.drain(p.bins[:0])
	return p.bins
}
