package census

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/mat"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/canon"
	"github.com/motifex/motifex/core/internal/pool"
	"github.com/motifex/motifex/core/internal/rng"
	"github.com/motifex/motifex/core/motif"
)

// Sampled is an estimate of a census. Hits[i] is binomial in Samples draws, and Hits[i]·PerHit[i]
// is an unbiased estimate of the count of Classes[i].
type Sampled struct {
	K       int
	Samples int64
	Classes []motif.Code // those that were hit, in order
	Hits    []int64
	PerHit  []float64
}

// Total returns the estimated number of connected subgraphs and its standard error.
func (s *Sampled) Total() (total, standardError float64) {
	squares := 0.0
	for i, hits := range s.Hits {
		total += float64(hits) * s.PerHit[i]
		squares += float64(hits) * s.PerHit[i] * s.PerHit[i]
	}
	return total, math.Sqrt(max(0, squares-total*total/float64(s.Samples)))
}

// Sample estimates a census from independent draws, in time that does not grow with the counts.
//
// Each draw is a tree of k nodes in g, all trees being equally likely; a draw that repeats a node
// is a miss. A subgraph is thus hit in proportion to its number of spanning trees, which depends
// only on its class. That makes the errors exactly binomial, and hits rare dense classes more often
// than a uniform draw of subgraphs would.
func Sample(ctx context.Context, g *graph.Graph, k int, samples int64, seed uint64, options Options) (*Sampled, error) {
	if samples < 1 || samples > 1e15 {
		return nil, core.Errorf(core.ErrInput, "samples is %d; it must be from 1 to 1e15", samples)
	}
	h, err := newHost(g, k, options)
	if err != nil {
		return nil, err
	}
	return newTrees(h).census(ctx, samples, seed, newBudget(options.Memory))
}

// trees weighs the rooted trees in a host, in which nodes may repeat. The generating function at
// v is F(z) = z·exp(sum of its neighbours' F), so a tree without repeats has weight 1.
type trees struct {
	*host
	rooted  [canon.MaxK + 1][]float64 // [size][v]
	running [canon.MaxK][]float64     // [size][entry]: the running sum of rooted over a node's neighbours
}

func newTrees(h *host) *trees {
	t := &trees{host: h}
	t.rooted[1] = slices.Repeat([]float64{1}, h.nodes())
	for size := 2; size <= h.k; size++ {
		if size > 2 {
			t.running[size-1] = make([]float64, len(h.neighbor))
		}
		t.rooted[size] = make([]float64, h.nodes())
		for v := range int32(h.nodes()) {
			for at, sum := h.start[v], 0.0; size > 2 && at < h.start[v+1]; at++ {
				sum += t.rooted[size-1][h.neighbor[at]]
				t.running[size-1][at] = sum
			}
			for branch := 1; branch < size; branch++ {
				t.rooted[size][v] += t.splitWeight(v, size, branch)
			}
		}
	}
	return t
}

// splitWeight is the part of the trees of that size at v in which a randomly chosen node other
// than v lies in a branch of the given size.
func (t *trees) splitWeight(v int32, size, branch int) float64 {
	branches := float64(t.degree(v))
	if branch > 1 && branches > 0 {
		branches = t.running[branch][t.start[v+1]-1]
	}
	return float64(branch) * branches * t.rooted[size-branch][v] / float64(size-1)
}

// roots returns the running sum of the weights of the trees of a size, and their total.
func (t *trees) roots(size int) (running []float64, total float64) {
	running = make([]float64, t.nodes())
	for v, weight := range t.rooted[size] {
		total += weight
		running[v] = total
	}
	return running, total
}

func pick(running []float64, random *rand.Rand) int {
	target := random.Float64() * running[len(running)-1]
	return sort.Search(len(running)-1, func(i int) bool { return running[i] > target })
}

// grow appends the other nodes of a random tree of that size at v, and reports false on a repeat.
func (t *trees) grow(nodes []int32, v int32, size int, random *rand.Rand) ([]int32, bool) {
	for size > 1 {
		branch := 1
		for left := random.Float64() * t.rooted[size][v]; branch < size-1; branch++ {
			if left -= t.splitWeight(v, size, branch); left < 0 {
				break
			}
		}
		neighbors, _ := t.neighbors(v)
		var x int32
		if branch == 1 {
			x = neighbors[random.IntN(len(neighbors))]
		} else {
			x = neighbors[pick(t.running[branch][t.start[v]:t.start[v+1]], random)]
		}
		if slices.Contains(nodes, x) {
			return nodes, false
		}
		var distinct bool
		if nodes, distinct = t.grow(append(nodes, x), x, branch, random); !distinct {
			return nodes, false
		}
		size -= branch
	}
	return nodes, true
}

// draw returns the nodes of a random tree in scratch, given roots(size), or false for a miss.
func (t *trees) draw(scratch []int32, roots []float64, size int, random *rand.Rand) ([]int32, bool) {
	root := int32(pick(roots, random))
	return t.grow(append(scratch[:0], root), root, size, random)
}

// induce sets g to the subgraph on nodes.
func (h *host) induce(nodes []int32, g *canon.Graph) {
	for j, v := range nodes {
		g.Node[j] = h.color[v]
		for i, u := range nodes[:j] {
			kind := uint8(0)
			if at := h.entry(max(u, v), min(u, v)); at >= 0 { // The later node has the shorter list.
				if kind = h.kind[at]; u < v {
					kind = h.reverse[kind]
				}
			}
			h.join(g, i, j, kind)
		}
	}
}

func (t *trees) census(ctx context.Context, samples int64, seed uint64, budget *budget) (*Sampled, error) {
	const run = 4096
	roots, total := t.roots(t.k)
	if total == 0 {
		return &Sampled{K: t.k, Samples: samples}, nil
	}
	l := newLedger(t.host, budget)
	tellers := newPerWorker(core.Threads(ctx), func() *teller { return l.newTeller(t.host) })
	err := pool.Tracked(ctx, int((samples+run-1)/run), func(worker, task int) error {
		teller, random := tellers.get(worker), rng.New(seed, uint64(task))
		var g canon.Graph
		scratch := make([]int32, t.k)
		for range min(run, samples-int64(task)*run) {
			if nodes, hit := t.draw(scratch, roots, t.k, random); hit {
				t.induce(nodes, &g)
				teller.credit(&g, 1)
			}
		}
		return teller.err
	})
	for _, teller := range tellers.used() {
		err = cmp.Or(err, teller.flush())
	}
	if err != nil {
		return nil, err
	}
	hit, err := l.partial(ctx, 0)
	if err != nil {
		return nil, err
	}
	s := &Sampled{t.k, samples, hit.Classes, hit.Sums, make([]float64, len(hit.Sums))}
	coder, spanning, pace := t.newCoder(t.k), map[canon.Shape]float64{}, pacer{ctx: ctx}
	for i, class := range s.Classes {
		var g canon.Graph
		coder.Decode(canon.Code(class), &g)
		shape := g.Shape.Undirected()
		if spanning[shape] == 0 {
			spanning[shape] = spanningTrees(shape, t.k)
		}
		s.PerHit[i] = total / (float64(t.k) * spanning[shape] * float64(samples))
		if err := pace.spend(64); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// spanningTrees applies Kirchhoff's theorem to an undirected shape.
func spanningTrees(shape canon.Shape, k int) float64 {
	laplacian := mat.NewDense(k-1, k-1, nil)
	for i := range k - 1 {
		for j := range k - 1 {
			laplacian.Set(i, j, -float64(shape.Row(i)>>j&1))
		}
		laplacian.Set(i, i, float64(bits.OnesCount8(shape.Row(i))))
	}
	return math.Round(mat.Det(laplacian))
}
