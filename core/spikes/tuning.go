package spikes

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/pool"
)

// SignalCorrelation returns, as a units by units table, Pearson's correlation between the units'
// mean rates in each condition. It is NaN for a unit whose rate is the same in all of them.
//
// Conditions are numbered from 0, and there is one for each trial; or several for each trial, such
// as the frames of a film, which then share the trial's bins as evenly as they can.
func SignalCorrelation(ctx context.Context, t Trains, conditions []int32) ([]float64, error) {
	if err := t.check(); err != nil {
		return nil, err
	}
	parts, units := len(conditions)/t.Trials, t.units()
	if parts < 1 || parts > t.Bins || parts*t.Trials != len(conditions) {
		return nil, core.Errorf(core.ErrInput, "there are %d conditions for %d trials of %d bins; give one for each trial, or as many for each trial and at most one a bin", len(conditions), t.Trials, t.Bins)
	}
	kinds := int(slices.Max(conditions)) + 1
	if units*max(units, kinds) > MaxValues || len(conditions) > MaxValues {
		return nil, core.Errorf(core.ErrLimit, "%d units in %d conditions are past the limit of %d values in a table; take fewer", units, kinds, MaxValues)
	}
	bins, err := binsByCondition(conditions, kinds, parts, t.Bins)
	if err != nil {
		return nil, err
	}
	curves := make([][]float64, units)
	for unit := range curves {
		curves[unit] = make([]float64, kinds)
		for _, slot := range t.of(unit) {
			curves[unit][conditions[int(slot)*parts/t.Bins]]++
		}
		floats.Div(curves[unit], bins)
		standardize(curves[unit])
	}
	table := make([]float64, units*units)
	return table, pool.Tracked(ctx, units, func(_, a int) error {
		for b := range a + 1 {
			r := min(max(floats.Dot(curves[a], curves[b]), -1), 1)
			table[a*units+b], table[b*units+a] = r, r
		}
		return nil
	})
}

func binsByCondition(conditions []int32, kinds, parts, binsInTrial int) ([]float64, error) {
	if kinds < 2 || kinds > len(conditions) || slices.Min(conditions) < 0 {
		return nil, core.Errorf(core.ErrInput, "the conditions are numbered %d to %d; a correlation needs two or more, numbered from 0 without gaps", slices.Min(conditions), kinds-1)
	}
	bins := make([]float64, kinds)
	firstBin := func(part int) int { return (part*binsInTrial + parts - 1) / parts }
	for i, condition := range conditions {
		bins[condition] += float64(firstBin(i%parts+1) - firstBin(i%parts))
	}
	if unused := slices.Index(bins, 0); unused >= 0 {
		return nil, core.Errorf(core.ErrInput, "no trial has condition %d; number the conditions from 0 without gaps", unused)
	}
	return bins, nil
}

// standardize gives a curve mean 0 and length 1, or makes it NaN if it is flat.
func standardize(curve []float64) {
	if floats.Min(curve) == floats.Max(curve) {
		floats.Scale(math.NaN(), curve)
		return
	}
	floats.AddConst(-stat.Mean(curve, nil), curve)
	floats.Scale(1/floats.Norm(curve, 2), curve)
}
