/* Part of motifex.h: synaptic sites in space. */

/* Counts, for each ordered pair of distinct neurons, the pairs of a presynaptic and a postsynaptic
 * site at most `distance` apart. `pre` and `post` give each site's neuron, and the `xyz` arrays its
 * three coordinates.
 *   pre, post  int32 (pairs)    in order; only pairs with a count
 *   weight     float64 (pairs)  the count */
mx_status mx_potential_synapses(mx_task task, int64_t neurons, const int32_t *pre, int64_t n_pre,
                                const double *pre_xyz, int64_t n_pre_xyz, const int32_t *post,
                                int64_t n_post, const double *post_xyz, int64_t n_post_xyz,
                                double distance, mx_result *out);
