package graph

import (
	"math"

	"github.com/motifex/motifex/core"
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
	order := rows.order(nodes)
	merged := Merged{EdgeOfRow: make([]int32, len(order))}
	edges := Edges{Pre: make([]int32, 0, len(order)), Post: make([]int32, 0, len(order)), Weight: make([]float64, 0, len(order))}
	for len(order) > 0 {
		u, v := rows.Pre[order[0]], rows.Post[order[0]]
		size, sum := 0, 0.0
		for ; size < len(order) && rows.Pre[order[size]] == u && rows.Post[order[size]] == v; size++ {
			sum += rows.weightOf(order[size])
		}
		edge := int32(-1)
		switch {
		case math.IsInf(sum, 0):
			return Merged{}, core.Errorf(core.ErrInput, "the weights of %d -> %d sum to infinity; scale them down", u, v)
		case sum == 0:
		case u == v:
			merged.Loops++
		default:
			edge = int32(len(edges.Pre))
			edges.Pre, edges.Post, edges.Weight = append(edges.Pre, u), append(edges.Post, v), append(edges.Weight, sum)
		}
		for _, row := range order[:size] {
			merged.EdgeOfRow[row] = edge
			if rows.weightOf(row) == 0 {
				merged.EdgeOfRow[row] = -1
			}
		}
		order = order[size:]
	}
	merged.Edges = edges
	return merged, nil
}
