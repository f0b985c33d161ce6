// Package testgraph builds small graphs for tests.
package testgraph

import (
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/rng"
)

// Of returns the unweighted graph with the given (sender, receiver) pairs.
func Of(nodes int, pairs ...[2]int32) *graph.Graph {
	var edges graph.Edges
	for _, pair := range pairs {
		edges.Pre, edges.Post = append(edges.Pre, pair[0]), append(edges.Post, pair[1])
	}
	return Must(graph.New(nodes, edges))
}

// Random returns a graph in which each ordered pair is an edge with probability density.
// Weights are whole numbers from 1 to 9, and colours are uniform below colors.
func Random(nodes int, density float64, colors int, seed uint64) *graph.Graph {
	random := rng.New(seed, 0)
	var edges graph.Edges
	for u := range int32(nodes) {
		for v := range int32(nodes) {
			if u != v && random.Float64() < density {
				edges.Pre, edges.Post = append(edges.Pre, u), append(edges.Post, v)
				edges.Weight = append(edges.Weight, float64(1+random.IntN(9)))
				edges.Color = append(edges.Color, uint8(random.IntN(colors)))
			}
		}
	}
	return Must(graph.New(nodes, edges))
}

// Must returns g, and panics on an error.
func Must(g *graph.Graph, err error) *graph.Graph {
	if err != nil {
		panic(err)
	}
	return g
}
