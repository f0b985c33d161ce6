package paths

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/pool"
	"github.com/motifex/motifex/core/internal/rng"
	"github.com/motifex/motifex/core/internal/weights"
)

// minWeight keeps the sum of all path lengths finite on a graph of any size.
const minWeight = 1e-280

// Options says how to measure paths.
type Options struct {
	// Weighted gives each edge the length 1 / weight, and not 1.
	Weighted bool
	// Undirected, unless empty, drops the directions. A one-way edge keeps its weight, and a
	// mutual pair gets the "mean", "sum", "max" or "min" of its two.
	Undirected string
	// Sources, unless 0, is how many nodes to start from, drawn without replacement by Seed.
	Sources int
	Seed    uint64
}

// Length is the average length of shortest paths.
type Length struct {
	Mean          float64 // over the ordered pairs that have a path; NaN if none has
	StandardError float64 // of Mean: 0 if every node was a source, NaN if there were too few to tell
	Reachable     float64 // the fraction of the ordered pairs looked at that have a path
	Sources       int     // how many nodes the paths started from
}

// reach is what one source contributes: the nodes that it reaches, and their summed distances.
type reach struct{ nodes, distance float64 }

// AverageLength returns the mean distance from one node to another. A search from each source
// takes O(m log n) time with weights. Without them, 64 sources share one breadth-first search.
func AverageLength(ctx context.Context, g *graph.Graph, options Options) (Length, error) {
	if options.Sources < 0 || options.Sources == 1 {
		return Length{}, core.Errorf(core.ErrInput, "the number of sources is %d; give 2 or more, or 0 for every node", options.Sources)
	}
	g, err := weights.Prepare(ctx, g, options.Weighted, options.Undirected)
	if err != nil {
		return Length{}, err
	}
	sources := drawSources(g.NumNodes(), options.Sources, options.Seed)
	search := searchByHops
	if options.Weighted && g.NumEdges() > 0 {
		if least := slices.Min(g.Edges().Weight); least < minWeight {
			return Length{}, core.Errorf(core.ErrLimit,
				"the weight %g is below %g, so sums of 1 / weight could overflow; scale the weights up, or threshold the graph", least, minWeight)
		}
		search = searchByLength
	}
	reaches := make([]reach, len(sources))
	if err := search(ctx, g, sources, reaches); err != nil {
		return Length{}, err
	}
	return summarize(reaches, g.NumNodes()), nil
}

func drawSources(nodes, wanted int, seed uint64) []int32 {
	sources := make([]int32, nodes)
	for u := range sources {
		sources[u] = int32(u)
	}
	if wanted == 0 || wanted >= nodes {
		return sources
	}
	random := rng.New(seed, 0)
	for i := range wanted {
		j := i + random.IntN(nodes-i)
		sources[i], sources[j] = sources[j], sources[i]
	}
	return sources[:wanted]
}

func summarize(reaches []reach, nodes int) Length {
	var pairs, distance, reaching float64
	for _, r := range reaches {
		pairs, distance, reaching = pairs+r.nodes, distance+r.distance, reaching+min(r.nodes, 1)
	}
	sources := float64(len(reaches))
	length := Length{Mean: distance / pairs, Reachable: pairs / max(1, sources*float64(nodes-1)), Sources: len(reaches)}
	switch {
	case len(reaches) == nodes:
	case reaching < 2:
		length.StandardError = math.NaN()
	default:
		// The error of a ratio estimator, in units of the mean so that no square overflows.
		residuals := make([]float64, len(reaches))
		for i, r := range reaches {
			residuals[i] = r.distance/length.Mean - r.nodes
		}
		unsampled := 1 - sources/float64(nodes)
		length.StandardError = length.Mean * (math.Sqrt(unsampled*sources*stat.Variance(residuals, nil)) / pairs)
	}
	return length
}

// inBatches hands runs of sources to the searchers that newSearcher makes, one for each worker.
func inBatches(ctx context.Context, sources []int32, reaches []reach, size int, newSearcher func() func([]int32, []reach)) error {
	batches := (len(sources) + size - 1) / size
	searchers := make([]func([]int32, []reach), pool.Workers(ctx, batches))
	return pool.Tracked(ctx, batches, func(worker, batch int) error {
		if searchers[worker] == nil {
			searchers[worker] = newSearcher()
		}
		from, to := batch*size, min(len(sources), (batch+1)*size)
		searchers[worker](sources[from:to], reaches[from:to])
		return nil
	})
}
