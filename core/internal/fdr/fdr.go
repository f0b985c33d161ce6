// Package fdr controls the false-discovery rate.
package fdr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Adjust returns Benjamini and Hochberg's q for each p: the least false-discovery rate at which it
// is a finding. There are `unlisted` more tests, each with p = 1. A NaN stays, and is not a test.
func Adjust(p []float64, unlisted int) []float64 {
	var sorted []float64
	var positions []int
	for i, value := range p {
		if !math.IsNaN(value) {
			sorted, positions = append(sorted, value), append(positions, i)
		}
	}
	order := make([]int, len(sorted))
	floats.Argsort(sorted, order)
	q, tests, least := slices.Clone(p), float64(len(sorted)+unlisted), 1.0
	for rank, value := range slices.Backward(sorted) {
		least = min(least, value*tests/float64(rank+1))
		q[positions[order[rank]]] = least
	}
	return q
}
