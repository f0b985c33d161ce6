package main

// #include "bridge.h"
import "C"

import (
	"context"

	"github.com/motifex/motifex/core/generate"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/smallworld"
)

func generated(g *graph.Graph, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	return edgeColumns(g), nil
}

//export mx_generate_erdos_renyi
func mx_generate_erdos_renyi(t C.mx_task, nodes, edges C.int64_t, seed C.uint64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		return generated(generate.ErdosRenyi(ctx, int(nodes), int(edges), uint64(seed)))
	})
}

//export mx_generate_watts_strogatz
func mx_generate_watts_strogatz(t C.mx_task, nodes, neighbors C.int64_t, rewiring, reciprocity C.double, seed C.uint64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		return generated(generate.WattsStrogatz(ctx, int(nodes), int(neighbors), float64(rewiring), float64(reciprocity), uint64(seed)))
	})
}

//export mx_generate_price
func mx_generate_price(t C.mx_task, nodes, outDegree C.int64_t, offset C.double, seed C.uint64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		return generated(generate.Price(ctx, int(nodes), int(outDegree), float64(offset), uint64(seed)))
	})
}

//export mx_generate_distance
func mx_generate_distance(t C.mx_task, positions *C.const_double, nPositions C.int64_t, dimensions C.int32_t,
	scale C.double, edges C.int64_t, seed C.uint64_t, out *C.mx_result,
) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		points := view[float64](positions, nPositions)
		if edges == -1 {
			return generated(generate.LinearDistanceRule(ctx, points, int(dimensions), float64(scale), uint64(seed)))
		}
		return generated(generate.DistanceRule(ctx, points, int(dimensions), int(edges), float64(scale), uint64(seed)))
	})
}

//export mx_generate_disk
func mx_generate_disk(t C.mx_task, nodes C.int64_t, radius C.double, seed C.uint64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(context.Context) (any, error) {
		positions, err := generate.DiskPositions(int(nodes), float64(radius), uint64(seed))
		return result{column("positions", positions, int(nodes), 2)}, err
	})
}

//export mx_generate_blocks
func mx_generate_blocks(t C.mx_task, sizes *C.const_int32, nSizes C.int64_t, probability *C.const_double, nProbability C.int64_t,
	seed C.uint64_t, out *C.mx_result,
) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		var blocks []int
		for _, size := range view[int32](sizes, nSizes) {
			blocks = append(blocks, int(size))
		}
		return generated(generate.PlantedBlocks(ctx, blocks, view[float64](probability, nProbability), uint64(seed)))
	})
}

//export mx_generate_lattice
func mx_generate_lattice(t C.mx_task, g C.mx_graph, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		return generated(smallworld.Lattice(ctx, graphOf(g)))
	})
}

//export mx_generate_spurious
func mx_generate_spurious(t C.mx_task, g, wiring C.mx_graph, probability, minimum, scale C.double, seed C.uint64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		noise := generate.Noise{Probability: float64(probability), Minimum: float64(minimum), Scale: float64(scale)}
		if wiring != 0 {
			noise.Wiring = graphOf(wiring)
		}
		noisy, origin, err := generate.AddSpurious(ctx, graphOf(g), noise, uint64(seed))
		if err != nil {
			return nil, err
		}
		return append(edgeColumns(noisy), column("origin", origin)), nil
	})
}

//export mx_generate_lognormal
func mx_generate_lognormal(t C.mx_task, count C.int64_t, location, scale C.double, seed C.uint64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		weights, err := generate.LogNormalWeights(ctx, int(count), float64(location), float64(scale), uint64(seed))
		return result{column("weight", weights)}, err
	})
}

//export mx_generate_exponential
func mx_generate_exponential(t C.mx_task, count C.int64_t, minimum, scale C.double, seed C.uint64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		weights, err := generate.ExponentialWeights(ctx, int(count), float64(minimum), float64(scale), uint64(seed))
		return result{column("weight", weights)}, err
	})
}
