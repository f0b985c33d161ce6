package significance

import (
	"math"
	"slices"
)

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// moments returns the mean and the standard deviation of the finite values. It measures from the
// first of them, so that equal values give a deviation of exactly 0, and in units of their range,
// so that squares neither overflow nor vanish.
func moments(values []float64) (mean, std float64) {
	first := slices.IndexFunc(values, finite)
	if first < 0 {
		return math.NaN(), math.NaN()
	}
	origin, n, sum, unit := values[first], 0.0, 0.0, math.SmallestNonzeroFloat64
	for _, x := range values {
		if finite(x) {
			n, sum, unit = n+1, sum+(x-origin), max(unit, math.Abs(x-origin))
		}
	}
	squares, shift := 0.0, sum/n
	for _, x := range values {
		if finite(x) {
			squares += square((x - origin - shift) / unit)
		}
	}
	return origin + shift, unit * math.Sqrt(squares/(n-1))
}

// square rounds its product, so that machines with a fused multiply-add give the same sums.
func square(x float64) float64 { return float64(x * x) }

// autocorrelation is 1 less von Neumann's ratio, halved, over the steps within chains.
func autocorrelation(samples []float64, chainLength int, std float64) float64 {
	steps, squares := 0.0, 0.0
	for chain := range slices.Chunk(samples, chainLength) {
		for i, x := range chain[1:] {
			if step := x - chain[i]; finite(step) {
				steps, squares = steps+1, squares+square(step/std)
			}
		}
	}
	return 1 - squares/steps/2
}
