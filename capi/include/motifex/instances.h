/* Part of motifex.h: the occurrences of one motif as an induced subgraph. */

/* A connected motif to look for, with the colours that matter. */
typedef mx_handle mx_query;

/* `adjacency` (k by k) and the optional `role_colors` (k) are as in mx_motif_decode, in any node
 * order; that order is the order of the roles. `edge_colors` and `node_colors` are as in census.h. */
mx_status mx_query_new(mx_task task, int32_t k, const uint8_t *adjacency, int64_t n_adjacency,
                       const uint8_t *role_colors, int64_t n_role_colors, int32_t edge_colors,
                       const uint8_t *node_colors, int64_t n_node_colors, mx_query *out);

/* A cursor over occurrences, each given once. */
typedef mx_handle mx_instances;

mx_status mx_instances_new(mx_task task, mx_graph graph, mx_query query, mx_instances *out);

/* The next occurrences; fewer than `most` means that none is left. A cancelled call loses those
 * that it had found.
 *   nodes  int32 (occurrences, k)  in role order */
mx_status mx_instances_next(mx_task task, mx_instances instances, int64_t most, mx_result *out);

/* Counts occurrences by the groups (one for each node) in their roles. Sequences that a symmetry
 * of the motif exchanges count as the smallest.
 *   groups  int32 (sequences, k)
 *   counts  int64 (sequences) */
mx_status mx_count_by_group(mx_task task, mx_graph graph, mx_query query, const int32_t *groups,
                            int64_t n_groups, mx_result *out);

/* Counts the node sets that form the motif by the graphs in which they do. The graphs, at most 64,
 * share their nodes and colour codes.
 *   memberships  uint64 (rows)  bit i stands for graphs[i]
 *   counts       int64 (rows) */
mx_status mx_instance_overlap(mx_task task, const uint64_t *graphs, int64_t n_graphs,
                              mx_query query, mx_result *out);
