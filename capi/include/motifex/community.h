/* Part of motifex.h: modules of directed, weighted, signed graphs. */

/* Scores a partition. `labels` are below the number of nodes. The two resolutions scale the
 * positive and the negative weight expected by chance, and are usually 1.
 *   modularity  float64 */
mx_status mx_modularity(mx_task task, mx_graph graph, const int32_t *labels, int64_t n_labels,
                        double resolution, double negative_resolution, mx_result *out);

/* Searches `runs` times for connected modules of high modularity. Returns the best run, or if
 * `consensus` is not 0, the modules that most runs found.
 *   labels      int32 (nodes)  modules are numbered from the largest
 *   modularity  float64 */
mx_status mx_louvain(mx_task task, mx_graph graph, double resolution, double negative_resolution,
                     int64_t runs, int32_t consensus, uint64_t seed, mx_result *out);
