package community

import (
	"context"

	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/memory"
)

// checkEvery is how many nodes are handled between looks at the context.
const checkEvery = 1024

// level is a graph as the search sees it. Direction matters only to the strengths, so each pair
// of nodes has one link, listed at both ends, that weighs A_uv + A_vu.
type level struct {
	start    []int32
	neighbor []int32
	weight   []float64
	strength []strength
}

func newLevel(ctx context.Context, g *graph.Graph) (*level, error) {
	if g.NumNodes() > 0 {
		g.In(0) // Half of the work of Adjacency, which cannot be interrupted.
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	adjacency, edges, scale := g.Adjacency(), g.Edges(), scaleOf(g)
	l := &level{adjacency.Start, adjacency.Neighbor, memory.Make[float64](len(adjacency.Neighbor)), memory.Make[strength](g.NumNodes())}
	for u := range int32(g.NumNodes()) {
		if u%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		_, out := g.Out(u)
		_, in := g.In(u)
		for i := l.start[u]; i < l.start[u+1]; i++ {
			if adjacency.Dyad[i].Out != 0 {
				weight := edges.Weight[out] * scale
				connect(&l.strength[u], &l.strength[l.neighbor[i]], weight)
				l.weight[i] = weight
				out++
			}
			if adjacency.Dyad[i].In != 0 {
				l.weight[i] += edges.Weight[in[0]] * scale
				in = in[1:]
			}
		}
	}
	return l, nil
}

func (l *level) nodes() int { return len(l.strength) }

func (l *level) links(u int32) ([]int32, []float64) {
	lo, hi := l.start[u], l.start[u+1]
	return l.neighbor[lo:hi], l.weight[lo:hi]
}

// inside returns the level without the links between modules. Strengths stay as they are.
func (l *level) inside(labels []int32) *level {
	start := make([]int32, l.nodes()+1)
	for u, module := range labels {
		kept := start[u]
		for _, v := range l.neighbor[l.start[u]:l.start[u+1]] {
			kept += same(labels[v], module)
		}
		start[u+1] = kept
	}
	// Every link is written and only a kept one is stepped past, hence the spare place.
	size := start[l.nodes()] + 1
	inner := &level{start, memory.Make[int32](int(size)), memory.Make[float64](int(size)), l.strength}
	for u, module := range labels {
		neighbors, weights := l.links(int32(u))
		next := start[u]
		for i, v := range neighbors {
			inner.neighbor[next], inner.weight[next] = v, weights[i]
			next += same(labels[v], module)
		}
	}
	return inner
}

// same compiles without a branch, which here would be mispredicted half the time.
func same(a, b int32) int32 {
	if a == b {
		return 1
	}
	return 0
}

// pieces lists the nodes of each connected piece of each module.
type pieces struct {
	label   []int32 // the piece of each node, numbered in order of first node
	members []int32 // the nodes, piece after piece
	start   []int32
}

func (p pieces) count() int { return len(p.start) - 1 }

// split cuts every module into its connected pieces.
func (l *level) split(labels []int32) pieces {
	p := pieces{make([]int32, l.nodes()), make([]int32, 0, l.nodes()), []int32{0}}
	const reached = -1
	pending := append([]int32(nil), labels...)
	unreached := make([]int32, l.nodes())
	for _, module := range labels {
		unreached[module]++
	}
	for root, module := range labels {
		if pending[root] == reached {
			continue
		}
		first := len(p.members)
		p.members, pending[root] = append(p.members, int32(root)), reached
		for next := first; next < len(p.members); next++ {
			u := p.members[next]
			p.label[u] = int32(p.count())
			if len(p.members)-first == int(unreached[module]) {
				continue // Usual long before every link is read.
			}
			for _, v := range l.neighbor[l.start[u]:l.start[u+1]] {
				if pending[v] == module {
					p.members, pending[v] = append(p.members, v), reached
				}
			}
		}
		unreached[module] -= int32(len(p.members) - first)
		p.start = append(p.start, int32(len(p.members)))
	}
	return p
}

// contract returns the level with one node for each piece. Weight inside a piece is left out,
// since no move can change it.
func (l *level) contract(ctx context.Context, p pieces, ties *tally) (*level, error) {
	coarse := &level{start: make([]int32, 1, p.count()+1), strength: make([]strength, p.count())}
	for piece := range int32(p.count()) {
		for i := p.start[piece]; i < p.start[piece+1]; i++ {
			if i%checkEvery == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			coarse.strength[piece].add(&l.strength[p.members[i]], 1)
			ties.add(l, p.members[i], p.label)
		}
		for _, other := range ties.modules() {
			if weight := ties.take(other); other != piece {
				coarse.neighbor, coarse.weight = append(coarse.neighbor, other), append(coarse.weight, weight)
			}
		}
		coarse.start = append(coarse.start, int32(len(coarse.neighbor)))
	}
	return coarse, nil
}

// tally sums link weights by module.
type tally struct {
	weight  []float64
	unseen  []uint8 // 1 or 0, so that add needs no branch
	touched []int32
	size    int
}

func newTally(modules int) *tally {
	t := &tally{weight: make([]float64, modules), unseen: make([]uint8, modules), touched: make([]int32, modules+1)}
	for module := range t.unseen {
		t.unseen[module] = 1
	}
	return t
}

func (t *tally) add(l *level, u int32, labels []int32) {
	neighbors, weights := l.links(u)
	total, touched, size := t.weight, t.touched, t.size
	unseen, weights := t.unseen[:len(total)], weights[:len(neighbors)]
	for i, v := range neighbors {
		module := labels[v]
		total[module] += weights[i]
		touched[size] = module
		size += int(unseen[module])
		unseen[module] = 0
	}
	t.size = size
}

// modules ends a tally and returns the modules in it. The caller must take each of them.
func (t *tally) modules() []int32 {
	touched := t.touched[:t.size]
	t.size = 0
	return touched
}

func (t *tally) take(module int32) float64 {
	weight := t.weight[module]
	t.weight[module], t.unseen[module] = 0, 1
	return weight
}
