package fdr

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestAdjust(t *testing.T) {
	q := Adjust([]float64{0.5, math.NaN(), 0.03, 0.001, 0.04}, 6)
	if !math.IsNaN(q[1]) || !floats.EqualApprox([]float64{q[0], q[2], q[3], q[4]}, []float64{1, 0.4 / 3, 0.01, 0.4 / 3}, 1e-12) {
		t.Errorf("got %v", q)
	}
}
