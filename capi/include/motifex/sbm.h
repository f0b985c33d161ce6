/* Part of motifex.h: partitions and stochastic block models. */

/* Compares two labellings (0 or more) of the same nodes.
 *   rand, adjusted_rand  float64
 *   cells    int64 (cells, 3)   label in a, label in b and node count, for each pair that occurs
 *   parents  int64 (groups, 3)  the largest cell of each group of a */
mx_status mx_compare_partitions(mx_task task, const int32_t *a, int64_t n_a, const int32_t *b,
                                int64_t n_b, mx_result *out);
