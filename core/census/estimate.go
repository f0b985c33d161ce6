package census

import (
	"context"
	"math"
	"slices"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/canon"
	"github.com/motifex/motifex/core/internal/memory"
	"github.com/motifex/motifex/core/internal/rng"
)

// Cost predicts what Count would find and take. Subgraphs is an unbiased estimate; the others
// come from models, and are meant to be right within a factor of about four.
type Cost struct {
	Subgraphs float64
	Classes   float64
	Seconds   float64 // on the threads that the context allows
	Bytes     float64
	Limit     float64 // the bytes that the job may take; Count refuses it if Bytes is more
}

// The costs of the engine's steps, fitted to the benchmarks.
const (
	costDraws = 200_000

	classBytes, entryBytes = 100, 40

	entrySeconds    = 40e-9 // for each neighbour of each node
	setSeconds      = 150e-9
	neighborSeconds = 2e-9   // for each neighbour of a set's last node
	productSeconds  = 0.5e-9 // for each pair of a set's distinct attachments
	cliqueSeconds   = 10e-9
	classSeconds    = 90e-9 // for each pair of nodes in each class
)

// EstimateCost predicts the cost of Count, in a fraction of a second.
func EstimateCost(ctx context.Context, g *graph.Graph, k int, options Options) (Cost, error) {
	h, err := newHost(g, k, options)
	if err != nil {
		return Cost{}, err
	}
	t := newTrees(h)
	cost, cliques, err := t.estimateSize(ctx)
	if err != nil {
		return Cost{}, err
	}
	seconds := t.secondsForSums() + cliques*cliqueSeconds + cost.Classes*float64(canon.NumPairs(k))*classSeconds
	cost.Seconds = float64(len(h.neighbor))*entrySeconds + seconds/float64(core.Threads(ctx))
	cost.Limit = float64(newBudget(options.Memory).limit())
	return cost, nil
}

// checkMemory refuses a census that is not expected to fit. Bounds settle most cases unsampled.
func (h *host) checkMemory(ctx context.Context, b *budget) error {
	if b.fits(h.mostClasses() * classBytes) {
		return nil
	}
	t := newTrees(h)
	if _, total := t.roots(h.k); b.fits(total / float64(h.k) * classBytes) {
		return nil
	}
	cost, _, err := t.estimateSize(ctx)
	if err == nil && !b.fits(cost.Bytes) {
		return core.Errorf(core.ErrLimit, "this census is expected to find %.2g classes and need %s, past the %s of memory that it may use; %s",
			cost.Classes, memory.Format(cost.Bytes), memory.Format(float64(b.limit())), alternatives)
	}
	return err
}

// mostClasses is about how many classes there can be, and exactly so without colours.
func (h *host) mostClasses() float64 {
	if !h.colored {
		return [...]float64{2: 2, 13, 199, 9364, 1_530_843, 880_471_142}[h.k] // OEIS A003085
	}
	labelled := math.Pow(float64(len(h.dyads)), float64(canon.NumPairs(h.k))) * math.Pow(float64(h.colors), float64(h.k))
	return min(labelled, 2*labelled/math.Gamma(float64(h.k+1)))
}

// estimateSize samples the census. A class that was hit once stands for others that were missed:
// as many as there would be if dyads and colours fell independently on its undirected shape.
func (t *trees) estimateSize(ctx context.Context) (cost Cost, cliques float64, err error) {
	sampled, err := t.census(core.WithProgress(ctx, nil), costDraws, 0, newBudget(math.MaxInt64))
	if err != nil {
		return Cost{}, 0, err
	}
	var dyadShare [16][16]float64
	var colorShare [256]float64
	for at, kind := range t.kind {
		dyadShare[t.dyads[kind].Out][t.dyads[kind].In] += 1 / float64(len(t.kind))
		colorShare[t.color[t.neighbor[at]]] += 1 / float64(len(t.kind))
	}
	type outline struct{ subgraphs, symmetries float64 }
	outlines := map[canon.Code]*outline{}
	outlineOf, chance := make([]*outline, len(sampled.Classes)), make([]float64, len(sampled.Classes))
	coder, plain := t.newCoder(t.k), canon.Coder{K: t.k}
	for i, class := range sampled.Classes {
		var g canon.Graph
		coder.Decode(canon.Code(class), &g)
		chance[i] = 1
		for u := range t.k {
			chance[i] *= colorShare[g.Node[u]]
			for v := range u {
				if out, in := max(g.Edge[u][v], g.Shape.Row(u)>>v&1), max(g.Edge[v][u], g.Shape.Row(v)>>u&1); out|in != 0 {
					chance[i] *= dyadShare[out][in]
				}
			}
		}
		g.Shape = g.Shape.Undirected()
		code := plain.Encode(&g)
		if outlines[code] == nil {
			outlines[code] = &outline{symmetries: float64(len(plain.Symmetries(&g)))}
		}
		outlineOf[i] = outlines[code]
		subgraphs := float64(sampled.Hits[i]) * sampled.PerHit[i]
		outlineOf[i].subgraphs += subgraphs
		cost.Subgraphs += subgraphs
		if g.Shape.Joined() == canon.NumPairs(t.k) {
			cliques += subgraphs
		}
	}
	for i, o := range outlineOf {
		classes := 1.0
		if expected := o.subgraphs * o.symmetries * chance[i]; sampled.Hits[i] == 1 {
			classes = max(1, sampled.PerHit[i]*-math.Expm1(-expected)/expected)
		}
		cost.Classes += classes
	}
	cost.Classes = min(cost.Classes, t.mostClasses())
	cost.Bytes = cost.Classes*classBytes + float64(len(t.neighbor))*entryBytes
	return cost, cliques, nil
}

// secondsForSums samples the sets of k-2 nodes and adds up the work on each.
func (t *trees) secondsForSums() (seconds float64) {
	const draws = 2000
	size := t.k - 2
	if size < 2 {
		return 0
	}
	roots, total := t.roots(size)
	if total == 0 {
		return 0
	}
	w, random := newWalker(t.host), rng.New(0, 0)
	for range draws {
		nodes, hit := t.draw(nil, roots, size, random)
		if !hit {
			continue
		}
		w.tidy()
		w.moveTo(nodes...)
		distinct := 0.0
		for _, l := range w.attached() {
			distinct += float64(min(w.count[l], 1))
		}
		work := setSeconds + neighborSeconds*float64(t.degree(slices.Max(nodes))) + productSeconds*distinct*distinct
		seconds += work * total / (float64(size) * spanningTrees(shapeOfJoins(w.joins[size]), size) * draws)
	}
	return seconds
}
