package null

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/rng"
)

// DefaultSwaps is the usual number of swaps attempted for each edge between two samples.
const DefaultSwaps = 10

const (
	maxSwaps = 1_000_000
	// A chain's first sample takes this many times the usual swaps, to forget the real graph.
	burnIn = 3
)

// Degree keeps each node's in- and out-degree. Like the other swap models it is a Markov chain
// that attempts the given number of swaps for each edge between samples, and three times as many
// before the first. Where pairs are kept, a mutual pair moves, and counts, as one.
func Degree(g *graph.Graph, swaps int) (Model, error) {
	return newSwapModel(g, swaps, false, oneKind)
}

// Reciprocal keeps each node's one-way in-degree, one-way out-degree and mutual degree.
//
// One-way and mutual pairs can block each other's swaps, so on a nearly complete graph the chain
// may not reach every graph with those degrees. It is uniform on those that it reaches.
func Reciprocal(g *graph.Graph, swaps int) (Model, error) {
	return newSwapModel(g, swaps, true, oneKind)
}

// Signed is Reciprocal, except that weights and colours are permuted among the one-way edges and,
// two at a time, among the mutual pairs. It thus keeps the number of pairs of each sign pattern
// (Tang et al.), and of each colour pattern.
func Signed(g *graph.Graph, swaps int) (Model, error) {
	m, err := newSwapModel(g, swaps, true, oneKind)
	m.dealByGroup = true
	return m, err
}

// Colored keeps each node's degree in each type of pair, where a pair's type is the colour and
// the sign of each of its edges. Weights are permuted within each type.
func Colored(g *graph.Graph, swaps int) (Model, error) {
	edges := g.Edges()
	m, err := newSwapModel(g, swaps, true, func(e int) int {
		if edges.Weight[e] < 0 {
			return graph.MaxColors + int(edges.Color[e])
		}
		return int(edges.Color[e])
	})
	m.dealByGroup = true
	return m, err
}

type swapModel struct {
	real        *graph.Graph
	swaps       int
	start       links
	mutual      []bool  // for each group, whether its links stand for two edges
	donors      []int32 // the real graph's edges, link by link
	dealByGroup bool
	blocks      []int32 // each node's block, for the Block model
}

// link is an edge of the real graph, with its reverse if the two move together.
type link struct {
	kind       uint64 // of the edge, then 0 or 1 + that of its reverse
	edge, back int32
}

func oneKind(int) int { return 0 }

// newSwapModel lets two links swap when their edges are of the same kinds.
func newSwapModel(g *graph.Graph, swaps int, paired bool, kindOf func(edge int) int) (swapModel, error) {
	if swaps < 1 || swaps > maxSwaps {
		return swapModel{}, core.Errorf(core.ErrInput, "swaps is %d; it must be from 1 to %d for each edge", swaps, maxSwaps)
	}
	edges, list := g.Edges(), make([]link, 0, g.NumEdges())
	for e, u := range edges.Pre {
		kind, back := uint64(kindOf(e)), -1
		if paired {
			back = g.Find(edges.Post[e], u)
		}
		if back < 0 {
			list = append(list, link{kind << 32, int32(e), -1})
		} else if other := uint64(kindOf(back)); kind < other || kind == other && e < back {
			list = append(list, link{kind<<32 | (other + 1), int32(e), int32(back)})
		}
	}
	slices.SortFunc(list, func(a, b link) int { return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.edge, b.edge)) })

	m := swapModel{real: g, swaps: swaps, donors: make([]int32, 0, g.NumEdges())}
	m.start = links{nodes: uint64(g.NumNodes()), paired: paired, ends: make([]int32, 0, 2*len(list))}
	for i, l := range list {
		if i == 0 || l.kind != list[i-1].kind {
			m.start.groups = append(m.start.groups, group{first: i, symmetric: uint32(l.kind>>32)+1 == uint32(l.kind)})
			m.mutual = append(m.mutual, l.back >= 0)
		}
		m.start.groups[len(m.start.groups)-1].last = i + 1
		m.start.ends = append(m.start.ends, edges.Pre[l.edge], edges.Post[l.edge])
		if m.donors = append(m.donors, l.edge); l.back >= 0 {
			m.donors = append(m.donors, l.back)
		}
	}
	return m, nil
}

func (m swapModel) Start(seed uint64) Sampler { return m.newChain(seed) }

func (m swapModel) newChain(seed uint64) *chain {
	return &chain{swapModel: m, random: rng.New(seed, 0)}
}

type chain struct {
	swapModel
	random     *rand.Rand
	links      *links
	dealt      []int32 // donors, as last permuted
	edges      graph.Edges
	byReceiver regrouping
	last       Diagnostics
}

func (c *chain) lastSample() Diagnostics { return c.last }

func (c *chain) Next(ctx context.Context) (*graph.Graph, error) {
	if err := c.mix(ctx); err != nil {
		return nil, err
	}
	return c.sample()
}

// mix makes the swaps that separate two samples.
func (c *chain) mix(ctx context.Context) error {
	sweeps := c.swaps
	if c.links == nil {
		m := len(c.donors)
		c.links, c.dealt, sweeps = c.start.clone(), slices.Clone(c.donors), burnIn*sweeps
		c.edges = graph.Edges{Pre: make([]int32, m), Post: make([]int32, m), Weight: make([]float64, m), Color: make([]uint8, m)}
	}
	// An empty graph makes one vain attempt, so that it too is reported as unable to move.
	c.last = Diagnostics{Attempted: int64(max(1, sweeps*len(c.links.ends)/2))}
	for range sweeps {
		var accepted int
		var err error
		if c.blocks != nil && c.random.IntN(2) == 0 {
			accepted, err = c.byReceiver.sweep(ctx, c.links, c.blocks, c.random.Uint64())
		} else {
			accepted, err = c.links.sweep(ctx, c.random.Uint64(), true)
		}
		if err != nil {
			return err
		}
		c.last.Accepted += int64(accepted)
	}
	return nil
}

// sample returns the current wiring with the weights and colours dealt afresh.
func (c *chain) sample() (*graph.Graph, error) {
	pre, post, e := c.edges.Pre, c.edges.Post, 0
	for n, g := range c.links.groups {
		ends, _ := c.links.span(g)
		first, width := e, 1
		if c.mutual[n] {
			width = 2
		}
		for i := 0; i < len(ends); i, e = i+2, e+width {
			u, v := ends[i], ends[i+1]
			if g.symmetric && c.dealByGroup && c.random.IntN(2) == 0 {
				u, v = v, u
			}
			if pre[e], post[e] = u, v; width == 2 {
				pre[e+1], post[e+1] = v, u
			}
		}
		if c.dealByGroup {
			shuffle(c.dealt[first:e], width, c.random.Uint64())
		}
	}
	if !c.dealByGroup {
		shuffle(c.dealt, 1, c.random.Uint64())
	}
	deal(c.real, c.dealt, c.edges)
	return graph.New(c.real.NumNodes(), c.edges)
}
