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
	// A node's mark is how many nodes of the clique so far it is joined to, above its index among
	// the root's earlier neighbours.
	mark        []int32
	around      []int32      // the root's earlier neighbours
	attachments []attachment // by index
	hits        [canon.MaxK][]int32
	profile     profiler
}

// indexBits holds the number of a node's earlier neighbours, which is at most sqrt(2 MaxEdges).
const indexBits = 16

func newCliqueCounter(ctx context.Context, h *host, t *teller) rootCounter {
	width := uint(h.k)*h.colorBits + uint(canon.NumPairs(h.k))*h.kindBits
	return &cliqueCounter{
		host: h, pacer: pacer{ctx: ctx}, profile: newProfiler(h), mark: make([]int32, h.nodes()),
		tally: newTally(h, t, 0, width, func(key wiring, g *canon.Graph) { h.unpack(key, h.k, g) }),
	}
}

func (c *cliqueCounter) countFrom(root int32) (err error) {
	own := wiring{lo: uint64(c.color[root])}
	if c.k == 3 {
		c.addWedges(root, own)
	}
	neighbors, kinds := c.earlier(root)
	c.around, c.attachments, c.hits[0] = neighbors, c.attachments[:0], c.hits[0][:0]
	for i, x := range neighbors {
		c.mark[x] = 1<<indexBits | int32(i)
		c.attachments, c.hits[0] = append(c.attachments, attachment(c.color[x])|c.link(0, kinds[i])), append(c.hits[0], int32(i))
	}
	if c.k > 2 && c.uncached() {
		for _, x := range neighbors {
			c.prefetch(c.start[x], c.split[x])
		}
	}
	if c.k == 2 {
		for _, a := range c.attachments {
			c.add(c.extended(own, 1, a), 1)
		}
	} else {
		err = c.extend(1, own, c.hits[0])
	}
	for _, x := range neighbors {
		c.mark[x] = 0
	}
	return err
}

// extend counts the cliques that complete one of size nodes with candidates: the indices of the
// nodes that are joined to all of it.
func (c *cliqueCounter) extend(size int, clique wiring, candidates []int32) error {
	attachments, shift := c.attachments, (c.colorBits+uint(size)*c.kindBits)&63
	for _, index := range candidates[min(c.k-size-1, len(candidates)):] {
		neighbors, kinds := c.earlier(c.around[index])
		if err := c.spend(len(neighbors) + 1); err != nil {
			return err
		}
		c.hits[size] = grown(c.hits[size], len(neighbors)+scanSlack)
		hits := c.hits[size][:scan(c.hits[size], neighbors, kinds, c.mark, int32(size)<<indexBits, 8)]
		larger := c.extended(clique, size, attachments[index])
		if size+2 == c.k {
			key := c.extended(larger, size+1, 0)
			for _, hit := range hits {
				c.add(wiring{key.hi, key.lo | uint64(attachments[uint16(hit>>8)]) | uint64(uint8(hit))<<shift}, 1)
			}
			continue
		}
		if len(hits) < c.k-size-1 {
			continue
		}
		for i, hit := range hits {
			hits[i] = int32(uint16(hit >> 8))
			c.mark[c.around[hits[i]]] += 1 << indexBits
			attachments[hits[i]] |= attachment(uint8(hit)) << shift
		}
		if err := c.extend(size+1, larger, hits); err != nil {
			return err
		}
		for _, next := range hits {
			c.mark[c.around[next]] -= 1 << indexBits
			attachments[next] &= 1<<shift - 1
		}
	}
	return nil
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
