package partition

import (
	"slices"

	"github.com/motifex/motifex/core"
)

// Cell is one entry of a contingency table: Count nodes have label A in the first partition and
// B in the second.
type Cell struct {
	A, B  int32
	Count int64
}

// Table holds the non-empty cells of a contingency table, in order of (A, B).
type Table []Cell

// Contingency counts the nodes with each pair of labels, which must not be negative. It takes
// O(n log n) time however many groups there are.
func Contingency(a, b []int32) (Table, error) {
	if len(a) != len(b) {
		return nil, core.Errorf(core.ErrInput, "the partitions label %d and %d nodes; give both a label for each of the same nodes", len(a), len(b))
	}
	keys := make([]int64, len(a))
	for node := range a {
		if a[node] < 0 || b[node] < 0 {
			return nil, core.Errorf(core.ErrInput, "node %d has labels %d and %d; number groups from 0", node, a[node], b[node])
		}
		keys[node] = int64(a[node])<<32 | int64(b[node])
	}
	slices.Sort(keys)
	var table Table
	for i, key := range keys {
		if i == 0 || key != keys[i-1] {
			table = append(table, Cell{A: int32(key >> 32), B: int32(key)})
		}
		table[len(table)-1].Count++
	}
	return table, nil
}

// Rand returns the fraction of node pairs that are together in both partitions or apart in both
// (Rand 1971). It is 1 when there are no pairs.
func (t Table) Rand() float64 {
	both, onlyA, onlyB, neither := t.pairs()
	if onlyA+onlyB == 0 {
		return 1
	}
	return (both + neither) / (both + onlyA + onlyB + neither)
}

// AdjustedRand returns the Rand index rescaled to be 0 on average for independent partitions with
// these group sizes, and 1 for equal ones (Hubert and Arabie 1985).
func (t Table) AdjustedRand() float64 {
	both, onlyA, onlyB, neither := t.pairs()
	if onlyA+onlyB == 0 {
		return 1
	}
	return 2 * (both*neither - onlyA*onlyB) / ((both+onlyA)*(onlyA+neither) + (both+onlyB)*(onlyB+neither))
}

// Parents returns the largest cell of each group of the first partition, the earliest of equals.
// If those cells hold every node, the first partition nests in the second.
func (t Table) Parents() []Cell {
	var parents []Cell
	for _, cell := range t {
		if last := len(parents) - 1; last < 0 || parents[last].A != cell.A {
			parents = append(parents, cell)
		} else if cell.Count > parents[last].Count {
			parents[last] = cell
		}
	}
	return parents
}

// pairs counts node pairs by which of the partitions put them in one group.
func (t Table) pairs() (both, onlyA, onlyB, neither float64) {
	sizeA, sizeB := map[int32]int64{}, map[int32]int64{}
	var nodes, inBoth, inA, inB int64
	for _, cell := range t {
		inside := cell.Count * (cell.Count - 1) / 2
		inBoth += inside
		inA += inside + cell.Count*sizeA[cell.A]
		inB += inside + cell.Count*sizeB[cell.B]
		sizeA[cell.A] += cell.Count
		sizeB[cell.B] += cell.Count
		nodes += cell.Count
	}
	return float64(inBoth), float64(inA - inBoth), float64(inB - inBoth), float64(nodes*(nodes-1)/2 - inA - inB + inBoth)
}
