package spatial

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/pool"
)

// Limits of PotentialSynapses. MaxSites keeps every count exact in a float64.
const (
	MaxSites       = 1 << 26
	MaxNeuronPairs = 1 << 25
	// Squares of lengths between these neither overflow nor vanish.
	shortest, longest = 1e-150, 1e150
)

// Sites lists the presynaptic or the postsynaptic sites of some neurons.
type Sites struct {
	Neuron []int32
	XYZ    []float64 // three for each site
}

// PotentialSynapses counts, for each ordered pair of distinct neurons, the pairs of a presynaptic
// site of the first and a postsynaptic site of the second that are at most `distance` apart (Yang
// et al. 2023). It returns the non-zero counts as weights, in order of (sender, receiver).
//
// A k-d tree makes the time nearly linear in the sites plus the pairs found. Those pairs are never
// stored: memory is linear in the sites plus the pairs of neurons.
func PotentialSynapses(ctx context.Context, neurons int, pre, post Sites, distance float64) (graph.Edges, error) {
	switch {
	case neurons < 0 || neurons > 2*MaxSites:
		return graph.Edges{}, core.Errorf(core.ErrInput, "the number of neurons is %d; it must be from 0 to %d", neurons, 2*MaxSites)
	case distance != 0 && !(distance >= shortest && distance <= longest):
		return graph.Edges{}, core.Errorf(core.ErrInput, "the distance is %v; it must be 0 or from %g to %g, in the units of the coordinates", distance, shortest, longest)
	}
	sources, err := pre.check("presynaptic", neurons)
	if err != nil {
		return graph.Edges{}, err
	}
	targets, err := post.check("postsynaptic", neurons)
	if err != nil {
		return graph.Edges{}, err
	}
	tree := newTree(ctx, targets)
	ofNeuron := groupByNeuron(sources, neurons)

	type row struct {
		receivers []int32
		counts    []float64
	}
	rows, counters := make([]row, neurons), make([]*counter, pool.Workers(ctx, neurons))
	var pairs atomic.Int64
	progress := core.ProgressOf(ctx)
	progress.Expect(int64(len(sources)))
	err = pool.For(ctx, neurons, func(worker, sender int) error {
		if counters[worker] == nil {
			counters[worker] = &counter{tree: tree, reach: distance * distance, counts: make([]int64, neurons)}
		}
		c := counters[worker]
		for i := range ofNeuron[sender] {
			if err := ctx.Err(); err != nil {
				return err
			}
			c.add(&ofNeuron[sender][i].at)
		}
		progress.Advance(int64(len(ofNeuron[sender])))
		slices.Sort(c.reached)
		found := row{make([]int32, 0, len(c.reached)), make([]float64, 0, len(c.reached))}
		for _, receiver := range c.reached {
			if int(receiver) != sender {
				found.receivers, found.counts = append(found.receivers, receiver), append(found.counts, float64(c.counts[receiver]))
			}
			c.counts[receiver] = 0
		}
		rows[sender], c.reached = found, c.reached[:0]
		if pairs.Add(int64(len(found.receivers))) > MaxNeuronPairs {
			return core.Errorf(core.ErrLimit, "more than %d pairs of neurons come within %v; check that the distance is in the units of the coordinates, shorten it, or take fewer senders at a time", MaxNeuronPairs, distance)
		}
		return nil
	})
	if err != nil {
		return graph.Edges{}, err
	}
	total := pairs.Load()
	edges := graph.Edges{Pre: make([]int32, 0, total), Post: make([]int32, 0, total), Weight: make([]float64, 0, total)}
	for sender, found := range rows {
		for range found.receivers {
			edges.Pre = append(edges.Pre, int32(sender))
		}
		edges.Post, edges.Weight = append(edges.Post, found.receivers...), append(edges.Weight, found.counts...)
	}
	return edges, nil
}

// check returns the sites as points of a tree.
func (s Sites) check(side string, neurons int) ([]site, error) {
	switch {
	case len(s.XYZ) != 3*len(s.Neuron):
		return nil, core.Errorf(core.ErrInput, "there are %d coordinates for %d %s sites; give three for each", len(s.XYZ), len(s.Neuron), side)
	case len(s.Neuron) > MaxSites:
		return nil, core.Errorf(core.ErrLimit, "%d %s sites are past the limit of %d; take fewer neurons at a time", len(s.Neuron), side, MaxSites)
	}
	sites := make([]site, len(s.Neuron))
	for i, neuron := range s.Neuron {
		sites[i] = site{[3]float64(s.XYZ[3*i:]), neuron}
		if uint(neuron) >= uint(neurons) {
			return nil, core.Errorf(core.ErrInput, "%s site %d is on neuron %d, but neurons are numbered 0 to %d", side, i, neuron, neurons-1)
		}
		if at := sites[i].at; !(max(math.Abs(at[0]), math.Abs(at[1]), math.Abs(at[2])) <= longest) {
			return nil, core.Errorf(core.ErrInput, "%s site %d is at %v; give it finite coordinates below %g, or drop it", side, i, at, longest)
		}
	}
	return sites, nil
}

func groupByNeuron(sites []site, neurons int) [][]site {
	groups := make([][]site, neurons)
	for _, s := range sites {
		groups[s.neuron] = append(groups[s.neuron], s)
	}
	return groups
}
