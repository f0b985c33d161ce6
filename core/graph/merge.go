package graph

import (
	"math"
	"slices"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/memory"
)

// Merged is a table of rows reduced to edges that New accepts.
type Merged struct {
	Edges     Edges   // in order of (sender, receiver), without colours
	EdgeOfRow []int32 // the edge that each row went into, or -1 if it was dropped
	Loops     int     // the number of nodes whose self-loop was dropped
}

// Merge sums the weights of rows for the same ordered pair, then drops self-loops and pairs
// whose sum is zero. Rows of weight zero count as absent. Colours are left to the caller, who
// knows their names.
func Merge(nodes int, rows Edges) (Merged, error) {
	if err := rows.check(nodes); err != nil {
		return Merged{}, err
	}
	start, pairs := rows.bySender(nodes)
	m := len(pairs)
	merged := Merged{EdgeOfRow: memory.Make[int32](m)}
	pre, post, weight := memory.Make[int32](m), memory.Make[int32](m), memory.Make[float64](m)
	// Fetched in a loop of their own, the scattered weights do not wait for one another.
	if given := rows.Weight; given != nil {
		for i, pair := range pairs {
			weight[i] = given[uint32(pair)]
		}
	} else {
		for i := range weight {
			weight[i] = 1
		}
	}
	edges := int32(0)
	for u := range int32(nodes) {
		for i, end := start[u], start[u+1]; i < end; {
			v, first, sum := int32(pairs[i]>>32), i, 0.0
			for ; i < end && int32(pairs[i]>>32) == v; i++ {
				sum += weight[i]
			}
			edge := int32(-1)
			switch {
			case math.IsInf(sum, 0):
				return Merged{}, core.Errorf(core.ErrInput, "the weights of %d -> %d sum to infinity; scale them down", u, v)
			case sum == 0:
			case u == v:
				merged.Loops++
			default:
				edge = edges
			}
			for j := first; j < i; j++ {
				merged.EdgeOfRow[int32(pairs[j])] = edge
				if weight[j] == 0 {
					merged.EdgeOfRow[int32(pairs[j])] = -1
				}
			}
			if edge >= 0 { // The sums overwrite weights that have been used.
				pre[edge], post[edge], weight[edge] = u, v, sum
				edges++
			}
		}
	}
	merged.Edges = Edges{Pre: pre[:edges], Post: post[:edges], Weight: weight[:edges]}
	return merged, nil
}

// bySender returns receiver<<32 | row for each row, in order of (sender, receiver, row), and where
// each sender's rows start. Carrying the receiver along spares a cache miss for each row.
func (e Edges) bySender(nodes int) (start []int32, pairs []uint64) {
	byPost, next := memory.Make[uint64](len(e.Pre)), offsets(nodes, e.Post)
	for row, v := range e.Post {
		byPost[next[v]] = uint64(e.Pre[row])<<32 | uint64(row)
		next[v]++
	}
	start, pairs = offsets(nodes, e.Pre), memory.Make[uint64](len(e.Pre))
	place, first := slices.Clone(start), int32(0)
	for v, end := range next[:nodes] {
		for _, entry := range byPost[first:end] {
			pairs[place[entry>>32]] = uint64(v)<<32 | uint64(uint32(entry))
			place[entry>>32]++
		}
		first = end
	}
	return start, pairs
}
