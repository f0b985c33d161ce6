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

/* Measures the modules of at least `min_size` nodes against areas. Labels and areas are below the
 * number of nodes.
 *   module, area                      int32 (modules)    area holds most of the module
 *   size                              int64 (modules)
 *   module_coverage, module_purity    float64 (modules)
 *   coverage, purity, adjusted_rand   float64            over those modules; NaN if there are none */
mx_status mx_compare_areas(mx_task task, const int32_t *labels, int64_t n_labels,
                           const int32_t *areas, int64_t n_areas, int64_t min_size, mx_result *out);

/* Prepares partitions of shape (graphs, resolutions, nodes), from the lowest resolution up, for
 * heat maps. `areas` has one entry for each node.
 *   labels  int32 (n_labels)  ids that carry across resolutions and graphs
 *   order   int32 (nodes)     area by area, with nodes that share modules side by side */
mx_status mx_align_modules(mx_task task, const int32_t *labels, int64_t n_labels,
                           int64_t resolutions, const int32_t *areas, int64_t n_areas,
                           mx_result *out);

/* Makes an mx_statistic: the best modularity of `runs` searches, with a value for each pair
 * (resolutions[i], negative_resolutions[i]). */
mx_status mx_statistic_modularity(mx_task task, const double *resolutions, int64_t n_resolutions,
                                  const double *negative_resolutions,
                                  int64_t n_negative_resolutions, int64_t runs, uint64_t seed,
                                  mx_handle *out);
