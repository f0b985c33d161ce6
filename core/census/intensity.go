package census

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/canon"
	"github.com/motifex/motifex/core/internal/pool"
	"github.com/motifex/motifex/core/motif"
)

// Intensities is a census with Onnela's measures, each summed over the subgraphs of a class. A
// subgraph's intensity is the geometric mean of its edges' absolute weights, and its coherence is
// that divided by their arithmetic mean (Onnela et al. 2005).
type Intensities struct {
	Census
	Intensity []float64
	Coherence []float64
}

// Intensity returns the intensities of g's classes of k nodes. It visits every subgraph.
func Intensity(ctx context.Context, g *graph.Graph, k int, options Options) (*Intensities, error) {
	job, err := NewJob(ctx, g, k, options)
	if err != nil {
		return nil, err
	}
	h, budget := job.host, newBudget(options.Memory)
	weights, seeds := h.weighEntries(g), h.seeds(k-1)
	// The runs depend on the graph alone and are added in order, so threads do not change the rounding.
	runs := cut(seeds, int(min(1+totalCost(seeds)/1e5, 128)))
	sums := make([]map[motif.Code]*intensitySum, len(runs))
	workers := newPerWorker(core.Threads(ctx), func() *weigher {
		return &weigher{walker: newWalker(h), pacer: pacer{ctx: ctx}, coder: h.newCoder(k), budget: budget, weights: weights, toSet: make([]load, h.nodes())}
	})
	err = pool.Tracked(ctx, len(runs), func(worker, task int) error {
		w := workers.get(worker)
		w.byClass = map[motif.Code]*intensitySum{}
		clear(w.recent[:])
		sums[task] = w.byClass
		return w.visitAll(runs[task], k-1, w.addChildren)
	})
	if err != nil {
		return nil, err
	}
	total := map[motif.Code]intensitySum{}
	for _, run := range sums {
		for class, sum := range run {
			t := total[class]
			total[class] = intensitySum{t.count + sum.count, t.intensity + sum.intensity, t.coherence + sum.coherence}
		}
	}
	result := &Intensities{Census: Census{K: k, Classes: slices.SortedFunc(maps.Keys(total), motif.Code.Compare)}}
	for _, class := range result.Classes {
		t := total[class]
		result.Counts, result.Total = append(result.Counts, t.count), result.Total+t.count
		result.Intensity, result.Coherence = append(result.Intensity, t.intensity), append(result.Coherence, t.coherence)
	}
	return result, nil
}

type intensitySum struct {
	count                int64
	intensity, coherence float64
}

// load is the weight of some edges.
type load struct{ edges, sum, logSum float64 }

func (l load) plus(m load) load { return load{l.edges + m.edges, l.sum + m.sum, l.logSum + m.logSum} }

func (h *host) weighEntries(g *graph.Graph) []load {
	loads, edges, rank := make([]load, len(h.neighbor)), g.Edges(), h.ranks()
	for e, weight := range edges.Weight {
		u, v, l := rank[edges.Pre[e]], rank[edges.Post[e]], load{1, math.Abs(weight), math.Log(math.Abs(weight))}
		for _, at := range [2]int32{h.entry(u, v), h.entry(v, u)} {
			loads[at] = loads[at].plus(l)
		}
	}
	return loads
}

type weigher struct {
	*walker
	pacer
	coder   canon.Coder
	budget  *budget
	weights []load // of each entry
	toSet   []load // of each node's edges with the set
	byClass map[motif.Code]*intensitySum
	recent  [1 << 11]recentSum // by the hash of a wiring
	sumOf   []*intensitySum    // by label
	counter counter
	bins    []bin
}

func (w *weigher) addChildren() error {
	children := w.extensions()
	if len(children) == 0 {
		return w.spend(200)
	}
	w.bins = w.byLabel(children, &w.counter, w.bins)
	w.sumOf = grown(w.sumOf, len(w.labels))
	for _, b := range w.bins {
		sum, err := w.sumFor(w.childWiring(b.value))
		if err != nil {
			return err
		}
		sum.count += int64(b.count)
		w.sumOf[b.value] = sum
	}
	// Loads are added up afresh for each set: taking them away again would leave rounding behind.
	toSet, inside := w.toSet, load{}
	for _, x := range children {
		toSet[x] = load{}
	}
	for _, u := range w.set[:w.size] {
		toSet[u] = load{}
	}
	for _, u := range w.set[:w.size] {
		inside = inside.plus(toSet[u])
		first := w.firstAfter(u, w.set[0])
		weights := w.weights[first:w.start[u+1]]
		for i, x := range w.neighbor[first:][:len(weights)] {
			toSet[x] = toSet[x].plus(weights[i])
		}
	}
	for _, x := range children {
		all, sum := inside.plus(toSet[x]), w.sumOf[w.labelOf[x]]
		intensity := math.Exp(all.logSum / all.edges)
		sum.intensity += intensity
		sum.coherence += intensity / all.sum * all.edges
	}
	return w.spend(16*len(children) + 200)
}

type recentSum struct {
	key wiring
	sum *intensitySum
}

func (w *weigher) sumFor(key wiring) (sum *intensitySum, err error) {
	recent := &w.recent[hash(key.hi, key.lo)>>53]
	if recent.key == key { // The wiring of a connected set is never zero.
		return recent.sum, nil
	}
	var g canon.Graph
	w.unpack(key, w.k, &g)
	class := motif.Code(w.coder.Encode(&g))
	if sum = w.byClass[class]; sum == nil {
		sum, err = new(intensitySum), w.budget.take(classBytes)
		w.byClass[class] = sum
	}
	*recent = recentSum{key, sum}
	return sum, err
}
