package census

import (
	"context"
	"math/big"
	"slices"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/motif"
)

// Options say which colours tell classes apart. motif.CheckSize gives their limits.
type Options struct {
	EdgeColors bool
	NodeColors []uint8 // a code for each node, or nil
	Memory     int64   // the bytes that a job may take; 0 means what the system has free
}

// Census holds the connected classes of K nodes that occur, in order of their codes.
type Census struct {
	K       int
	Classes []motif.Code
	Counts  []int64
	Total   int64
}

// Of returns the count of one class.
func (c *Census) Of(class motif.Code) int64 {
	if i, found := slices.BinarySearchFunc(c.Classes, class, motif.Code.Compare); found {
		return c.Counts[i]
	}
	return 0
}

// Count returns the exact number of connected induced subgraphs of k nodes in each class. Its time
// grows with the number of connected sets of k-2 nodes, and its memory with the number of classes.
func Count(ctx context.Context, g *graph.Graph, k int, options Options) (*Census, error) {
	job, err := NewJob(ctx, g, k, options)
	if err != nil {
		return nil, err
	}
	l, solving := newLedger(job.host, newBudget(options.Memory)), newStage(ctx, 1)
	pairs, err := job.gather(ctx, l, 0, 1)
	if err != nil {
		return nil, err
	}
	return job.finish(ctx, l, pairs, solving)
}

// Triads returns the counts of all 16 triads, in the order of motif.TriadNames. The count of empty
// triads overflows past about 3.8 million nodes.
func Triads(ctx context.Context, g *graph.Graph) (counts [16]int64, err error) {
	connected, err := Count(ctx, g, 3, Options{})
	if err != nil {
		return counts, err
	}
	// Each dyad lies in n-2 triads; those not yet counted have no other dyad.
	mutual := int64(g.NumEdges() - len(g.Adjacency().Neighbor)/2)
	others := max(int64(g.NumNodes()-2), 0)
	counts[1], counts[2] = (int64(g.NumEdges())-2*mutual)*others, mutual*others
	for i, class := range connected.Classes {
		index := motif.TriadIndex(class)
		name := motif.TriadNames()[index] // Its digits count mutual, one-way and empty dyads.
		counts[index] = connected.Counts[i]
		counts[2] -= int64(name[0]-'0') * counts[index]
		counts[1] -= int64(name[1]-'0') * counts[index]
	}
	empty := new(big.Int).Binomial(int64(g.NumNodes()), 3)
	if empty.Sub(empty, big.NewInt(connected.Total+counts[1]+counts[2])); !empty.IsInt64() {
		return [16]int64{}, core.Errorf(core.ErrOverflow, "%d nodes have %v empty triads, which overflows a 64-bit count; take the census of connected triads", g.NumNodes(), empty)
	}
	counts[0] = empty.Int64()
	return counts, nil
}
