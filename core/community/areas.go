package community

import (
	"math"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/partition"
)

// AreaFit says how one module lies among the areas.
type AreaFit struct {
	Module   int32
	Size     int64
	Area     int32   // the area that holds most of the module; of equals, the first
	Coverage float64 // the greatest share of any area that is in the module
	Purity   float64 // the share of the module that is in Area
}

// Agreement says how far modules follow areas. Without a module its figures are NaN.
type Agreement struct {
	Modules          []AreaFit
	Coverage, Purity float64 // averaged over the modules, weighted by size
	AdjustedRand     float64 // over the nodes of those modules
}

// CompareAreas measures the modules of at least minSize nodes against another partition, such as
// brain areas. Labels and areas are below the number of nodes. An area's size counts all its nodes.
func CompareAreas(labels, areas []int32, minSize int) (Agreement, error) {
	if minSize < 1 {
		return Agreement{}, core.Errorf(core.ErrInput, "the least size of a module is %d; it must be 1 or more", minSize)
	}
	for _, groups := range [][]int32{labels, areas} {
		if err := checkLabels(groups, len(labels)); err != nil {
			return Agreement{}, err
		}
	}
	table, err := partition.Contingency(labels, areas)
	if err != nil {
		return Agreement{}, err
	}
	moduleSize, areaSize := make([]int64, len(labels)), make([]int64, len(labels))
	for _, cell := range table {
		moduleSize[cell.A] += cell.Count
		areaSize[cell.B] += cell.Count
	}
	var kept partition.Table
	coverage := make([]float64, len(labels))
	for _, cell := range table {
		if moduleSize[cell.A] >= int64(minSize) {
			kept = append(kept, cell)
			coverage[cell.A] = max(coverage[cell.A], float64(cell.Count)/float64(areaSize[cell.B]))
		}
	}
	if len(kept) == 0 {
		return Agreement{nil, math.NaN(), math.NaN(), math.NaN()}, nil
	}
	a, nodes := Agreement{AdjustedRand: kept.AdjustedRand()}, 0.0
	for _, cell := range kept.Parents() {
		size := float64(moduleSize[cell.A])
		a.Modules = append(a.Modules, AreaFit{cell.A, moduleSize[cell.A], cell.B, coverage[cell.A], float64(cell.Count) / size})
		a.Coverage, a.Purity, nodes = a.Coverage+size*coverage[cell.A], a.Purity+float64(cell.Count), nodes+size
	}
	a.Coverage, a.Purity = a.Coverage/nodes, a.Purity/nodes
	return a, nil
}
