package spikes

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/motifex/motifex/core"
)

// Trend is the Cochran-Armitage test of whether the share of successes rises (z > 0) or falls with
// the score of each group:
//
//	z = Σ successes_i (score_i - mean) / √(p (1-p) Σ totals_i (score_i - mean)²)
//
// where p is the overall share, and the mean score is weighted by the totals. It returns z and the
// two-sided normal p-value, both NaN if all outcomes or all scores are alike.
func Trend(successes, totals []int64, scores []float64) (z, p float64, err error) {
	if len(totals) < 2 || len(successes) != len(totals) || len(scores) != len(totals) {
		return 0, 0, core.Errorf(core.ErrInput, "there are %d counts of successes, %d totals and %d scores; give one of each for two or more groups", len(successes), len(totals), len(scores))
	}
	var hits, sizes, used []float64
	for i, total := range totals {
		if successes[i] < 0 || successes[i] > total || !finite(scores[i]) {
			return 0, 0, core.Errorf(core.ErrInput, "group %d has %d successes in %d, and score %v; successes must be from 0 to the total, and the score finite", i, successes[i], total, scores[i])
		}
		if total > 0 {
			hits, sizes, used = append(hits, float64(successes[i])), append(sizes, float64(total)), append(used, scores[i])
		}
	}
	share := floats.Sum(hits) / floats.Sum(sizes)
	if !(share > 0 && share < 1) || floats.Min(used) == floats.Max(used) {
		return math.NaN(), math.NaN(), nil
	}
	floats.Scale(1/floats.Norm(used, math.Inf(1)), used) // So that squares stay in range.
	mean, variance := stat.PopMeanVariance(used, sizes)
	floats.AddConst(-mean, used)
	z = floats.Dot(hits, used) / math.Sqrt(share*(1-share)*variance*floats.Sum(sizes))
	return z, math.Erfc(math.Abs(z) / math.Sqrt2), nil
}
