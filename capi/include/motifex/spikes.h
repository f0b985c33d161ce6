/* Part of motifex.h: from spike trains to signed networks.
 *
 * Binned trains are `trials`, `bins`, `offsets` and `slots`. A spike's slot is trial * bins + bin.
 * Unit u has the slots from offsets[u] up to offsets[u + 1], in increasing order, repeated where a
 * bin has several spikes. Lags and windows are in bins. */

/* Cuts spike times, laid out as slots are but in any order, into trials that begin at `starts`.
 * A bin includes its left edge, and a time within rounding of an edge is on it.
 *   bins     int64
 *   offsets  int64 (units + 1)
 *   slots    int64 (spikes) */
mx_status mx_bin_spikes(mx_task task, const double *times, int64_t n_times, const int64_t *offsets,
                        int64_t n_offsets, const double *starts, int64_t n_starts, double duration,
                        double width, mx_result *out);

/* Computes every pair's cross-correlogram at lags 0 to `max_lag`, in coincidences per spike.
 * `jitter` is "exact" (interval jitter in closed form), or one of "interval", "spike" and
 * "pattern", which use `samples` and `seed`; the last keeps gaps of at most `history`. A pair uses
 * the trials in which both units reach `min_entropy`; 0 uses them all.
 *   raw, jittered  float64 (senders, receivers, lags) */
mx_status mx_correlograms(mx_task task, int64_t trials, int64_t bins, const int64_t *offsets,
                          int64_t n_offsets, const int64_t *slots, int64_t n_slots,
                          int64_t max_lag, const char *jitter, int64_t window, int64_t history,
                          int64_t samples, uint64_t seed, double min_entropy, mx_result *out);

/* Finds the pairs whose corrected correlogram has an interval with |z| above `threshold` within
 * lags 0 to `max_delay`. The other arguments are those of mx_correlograms.
 *   pre, post      int32 (connections)  in order of (pre, post)
 *   weight         float64              the corrected correlogram's mean over the interval
 *   lag, duration  int32                the interval
 *   z              float64
 *   p, q           float64              a Poisson test, and its false-discovery rate */
mx_status mx_connectivity(mx_task task, int64_t trials, int64_t bins, const int64_t *offsets,
                          int64_t n_offsets, const int64_t *slots, int64_t n_slots,
                          int64_t max_lag, const char *jitter, int64_t window, int64_t history,
                          int64_t samples, uint64_t seed, double min_entropy, int64_t max_delay,
                          double threshold, mx_result *out);

/* Correlates the units' mean rates across conditions, which are numbered from 0. Give one
 * condition for each trial, or one for each of several equal parts of each trial.
 *   correlation  float64 (units, units)  NaN for a unit whose rate does not vary */
mx_status mx_signal_correlation(mx_task task, int64_t trials, int64_t bins, const int64_t *offsets,
                                int64_t n_offsets, const int64_t *slots, int64_t n_slots,
                                const int32_t *conditions, int64_t n_conditions, mx_result *out);

/* The Cochran-Armitage test for a trend in the share of successes across scored groups.
 *   z, p  float64  p is two-sided; both are NaN if all outcomes or all scores are alike */
mx_status mx_trend_test(mx_task task, const int64_t *successes, int64_t n_successes,
                        const int64_t *totals, int64_t n_totals, const double *scores,
                        int64_t n_scores, mx_result *out);
