package spikes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

const entropyParts = 10

// entropy is the Shannon entropy of how one trial's spikes fall among its tenths, over ln 10:
// 0 for a lone spike or a single burst, and near 1 for many spikes spread over the trial.
func entropy(slots []int64, bins int) float64 {
	var share [entropyParts]float64
	for _, slot := range slots {
		share[slot%int64(bins)*entropyParts/int64(bins)] += 1 / float64(len(slots))
	}
	return stat.Entropy(share[:]) / math.Log(entropyParts)
}

// trialSpikes is the number of spikes that a unit has in a trial that the filter kept.
type trialSpikes struct {
	trial, spikes int
}

// filterEntropy empties each unit's trials of too low an entropy, so that a pair has coincidences
// only in the trials that both keep. It also lists each unit's kept trials.
func filterEntropy(t Trains, minimum float64) (Trains, [][]trialSpikes) {
	const rounding = 1e-9
	filtered := Trains{t.Trials, t.Bins, make([]int64, len(t.Offsets)), slices.Grow([]int64(nil), len(t.Slots))}
	kept := make([][]trialSpikes, t.units())
	for unit := range kept {
		t.eachTrial(unit, func(trial int, slots []int64) {
			if entropy(slots, t.Bins) >= minimum-rounding {
				filtered.Slots = append(filtered.Slots, slots...)
				kept[unit] = append(kept[unit], trialSpikes{trial, len(slots)})
			}
		})
		filtered.Offsets[unit+1] = int64(len(filtered.Slots))
	}
	return filtered, kept
}

// sharedSpikes returns the spikes of each of two units in the trials that both keep.
func sharedSpikes(a, b []trialSpikes) (inA, inB int) {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].trial < b[0].trial:
			a = a[1:]
		case a[0].trial > b[0].trial:
			b = b[1:]
		default:
			inA, inB, a, b = inA+a[0].spikes, inB+b[0].spikes, a[1:], b[1:]
		}
	}
	return inA, inB
}
