package generate

import (
	"context"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/rng"
	"github.com/motifex/motifex/core/partition"
)

const blockCountsStream = 1 << 35

// BlockCounts returns a graph drawn uniformly from those with as many edges from each block to
// each other as `like` has. Labels run from 0 to the number of nodes less one.
func BlockCounts(ctx context.Context, like *graph.Graph, labels []int32, seed uint64) (*graph.Graph, error) {
	if len(labels) != like.NumNodes() {
		return nil, core.Errorf(core.ErrInput, "there are %d labels for %d nodes; give one for each", len(labels), like.NumNodes())
	}
	members := make([][]int32, len(labels))
	for v, label := range labels {
		if uint(label) >= uint(len(labels)) {
			return nil, core.Errorf(core.ErrInput, "node %d has label %d; labels must be from 0 to %d", v, label, len(labels)-1)
		}
		members[label] = append(members[label], int32(v))
	}
	edges := like.Edges()
	from, to := make([]int32, like.NumEdges()), make([]int32, like.NumEdges())
	for e := range from {
		from[e], to[e] = labels[edges.Pre[e]], labels[edges.Post[e]]
	}
	counts, err := partition.Contingency(from, to)
	if err != nil {
		return nil, err
	}
	random, list := rng.New(seed, blockCountsStream), graph.Edges{Pre: from[:0], Post: to[:0]}
	for _, cell := range counts {
		senders, receivers := members[cell.A], members[cell.B]
		room := len(senders) * len(receivers)
		if cell.A == cell.B {
			room -= len(senders)
		}
		pairs, err := distinct(ctx, random, room, int(cell.Count))
		if err != nil {
			return nil, err
		}
		for _, pair := range pairs {
			u, v := int32(pair%len(senders)), int32(pair/len(senders))
			if cell.A == cell.B {
				u, v = ringPair(len(senders), pair)
			}
			list.Pre, list.Post = append(list.Pre, senders[u]), append(list.Post, receivers[v])
		}
	}
	return graph.New(len(labels), list)
}
