package community

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"github.com/motifex/motifex/core/graph"
)

// Consensus combines independent [Louvain] searches by Tang et al.'s vote. Each run votes for
// each of its modules, as an exact set of nodes. From the most votes down, a module takes those
// of its nodes that are still free. Ties go to the run of greater modularity, so that where no
// module recurs the result is the best run. What remains of a module is cut into connected pieces.
func Consensus(ctx context.Context, g *graph.Graph, r Resolution, runs int, seed uint64) (Modules, error) {
	base, err := newLevel(ctx, g)
	if err != nil {
		return Modules{}, err
	}
	found, err := searchMany(ctx, g, base, r, runs, seed)
	if err != nil {
		return Modules{}, err
	}
	labels, err := vote(ctx, found)
	if err != nil {
		return Modules{}, err
	}
	return finish(g, base, labels, r), nil
}

// vote labels each node with the first node of the module that took it.
func vote(ctx context.Context, runs []Modules) ([]int32, error) {
	type candidate struct {
		members string // node numbers, four bytes each
		votes   int
	}
	var candidates []candidate
	position, nodes := map[string]int{}, len(runs[0].Labels)
	members := make([][]byte, nodes)
	for _, run := range runs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for u, module := range run.Labels {
			members[module] = binary.LittleEndian.AppendUint32(members[module], uint32(u))
		}
		for module, list := range members {
			if len(list) == 0 {
				continue
			}
			i, known := position[string(list)]
			if !known {
				i, candidates = len(candidates), append(candidates, candidate{members: string(list)})
				position[candidates[i].members] = i
			}
			candidates[i].votes++
			members[module] = list[:0]
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.votes, a.votes) })
	const free = -1
	labels := slices.Repeat([]int32{free}, nodes)
	for _, c := range candidates {
		first := int32(free)
		for entry := range slices.Chunk([]byte(c.members), 4) {
			if u := int32(binary.LittleEndian.Uint32(entry)); labels[u] == free {
				if first == free {
					first = u
				}
				labels[u] = first
			}
		}
	}
	return labels, nil
}
