package null

import (
	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
)

// Named returns the model "erdos_renyi", "dyad", "degree", "reciprocal", "signed", "colored" or
// "weights". Those that do not swap ignore swaps.
func Named(g *graph.Graph, name string, swaps int) (Model, error) {
	switch name {
	case "erdos_renyi":
		return ErdosRenyi(g), nil
	case "dyad":
		return Dyad(g), nil
	case "degree":
		return Degree(g, swaps)
	case "reciprocal":
		return Reciprocal(g, swaps)
	case "signed":
		return Signed(g, swaps)
	case "colored":
		return Colored(g, swaps)
	case "weights":
		return Weights(g), nil
	}
	return nil, core.Errorf(core.ErrInput, "there is no null model %q; choose erdos_renyi, dyad, degree, reciprocal, signed, colored or weights", name)
}
