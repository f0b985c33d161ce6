package generate

import (
	"context"
	"math"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/rng"
)

// LogNormalWeights returns count weights whose logarithms are normal, with mean location and
// standard deviation scale.
func LogNormalWeights(ctx context.Context, count int, location, scale float64, seed uint64) ([]float64, error) {
	random := rng.New(seed, logNormalStream)
	return drawWeights(ctx, count, scale, func() float64 { return math.Exp(location + scale*random.NormFloat64()) })
}

// ExponentialWeights returns count weights, each minimum plus an exponential of mean scale.
func ExponentialWeights(ctx context.Context, count int, minimum, scale float64, seed uint64) ([]float64, error) {
	if err := checkNonNegative("the minimum weight", minimum); err != nil {
		return nil, err
	}
	random := rng.New(seed, exponentialStream)
	return drawWeights(ctx, count, scale, func() float64 { return minimum + scale*random.ExpFloat64() })
}

func drawWeights(ctx context.Context, count int, scale float64, draw func() float64) ([]float64, error) {
	if count < 0 || count > graph.MaxEdges {
		return nil, core.Errorf(core.ErrInput, "the number of weights is %d; it must be from 0 to %d", count, graph.MaxEdges)
	}
	if err := checkNonNegative("the scale of the weights", scale); err != nil {
		return nil, err
	}
	weights := make([]float64, count)
	for e := range weights {
		if e%edgesPerCheck == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if weights[e] = draw(); !(weights[e] > 0 && weights[e] <= math.MaxFloat64) {
			return nil, core.Errorf(core.ErrInput, "a weight came out as %v; choose parameters that give positive, finite weights", weights[e])
		}
	}
	return weights, nil
}
