/* Part of motifex.h: components, paths, clustering and small-world measures. */

/* Finds the strong components, or the weak ones if `strong` is 0.
 *   labels  int32 (nodes)  from 0 by decreasing size; of equals, the one with the earliest node */
mx_status mx_components(mx_task task, mx_graph graph, int32_t strong, mx_result *out);
