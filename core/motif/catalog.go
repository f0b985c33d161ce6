package motif

import (
	"maps"
	"slices"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/canon"
)

var triadNames = [16]string{
	"003", "012", "102", "021D", "021U", "021C", "111D", "111U",
	"030T", "030C", "201", "120D", "120U", "120C", "210", "300",
}

// TriadNames returns the names of the 16 triads. The first three are not connected.
func TriadNames() [16]string { return triadNames }

// TriadIndex returns where the shape of a 3-node code stands in TriadNames.
func TriadIndex(code Code) int { return int(code.Hi >> 56 & 15) }

// Catalog returns every connected uncoloured class of k nodes, in order, for k up to 5.
func Catalog(k int) ([]Code, error) {
	if k < MinK || k > 5 {
		return nil, core.Errorf(core.ErrInput, "k is %d; catalogues exist for k from %d to 5", k, MinK)
	}
	// Every connected graph is a smaller connected one with a node added.
	shapes := []canon.Shape{0}
	var classes []Code
	for size := 2; size <= k; size++ {
		coder, found := canon.Coder{K: size}, map[Code]bool{}
		for _, shape := range shapes {
			for links := 1; links < 1<<(2*(size-1)); links++ {
				g := canon.Graph{Shape: shape}
				for i := range size - 1 {
					g.Join(i, size-1, uint8(links>>(2*i)&1), uint8(links>>(2*i+1)&1))
				}
				found[Code(coder.Encode(&g))] = true
			}
		}
		classes, shapes = slices.SortedFunc(maps.Keys(found), Code.Compare), shapes[:0]
		for _, class := range classes {
			shapes = append(shapes, canon.Shape(class.Lo))
		}
	}
	return classes, nil
}
