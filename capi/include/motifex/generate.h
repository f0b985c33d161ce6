/* Part of motifex.h: random graphs and weights.
 *
 * Unless it says otherwise, each function gives a graph's edges, in order of (pre, post):
 *   pre, post  int32 (edges)
 *   weight     float64 (edges)
 *   color      uint8 (edges) */

/* A uniform draw from the graphs with that many nodes and edges. */
mx_status mx_generate_erdos_renyi(mx_task task, int64_t nodes, int64_t edges, uint64_t seed,
                                  mx_result *out);

/* A ring on which each node is joined to its `neighbors` nearest, an even number. The fraction
 * `reciprocity` of those pairs is mutual. Each edge then gets a random receiver with probability
 * `rewiring`. */
mx_status mx_generate_watts_strogatz(mx_task task, int64_t nodes, int64_t neighbors,
                                     double rewiring, double reciprocity, uint64_t seed,
                                     mx_result *out);

/* Each node sends to `out_degree` earlier ones, drawn in proportion to in-degree + `offset`. */
mx_status mx_generate_price(mx_task task, int64_t nodes, int64_t out_degree, double offset,
                            uint64_t seed, mx_result *out);

/* `positions` is (nodes, dimensions). With `edges` of -1, each pair is an edge with probability
 * max(1 - distance / scale, 0). Otherwise that many are drawn, with odds exp(-distance / scale). */
mx_status mx_generate_distance(mx_task task, const double *positions, int64_t n_positions,
                               int32_t dimensions, double scale, int64_t edges, uint64_t seed,
                               mx_result *out);

/* Points drawn uniformly in a disk about the origin. Gives only
 *   positions  float64 (nodes, 2) */
mx_status mx_generate_disk(mx_task task, int64_t nodes, double radius, uint64_t seed,
                           mx_result *out);

/* Nodes come block after block. `probability` is (blocks, blocks), with senders in rows. */
mx_status mx_generate_blocks(mx_task task, const int32_t *sizes, int64_t n_sizes,
                             const double *probability, int64_t n_probability, uint64_t seed,
                             mx_result *out);

/* The ring lattice with a graph's nodes and weights, the strongest between nearest neighbours. */
mx_status mx_generate_lattice(mx_task task, mx_graph graph, mx_result *out);

/* Adds to a graph the edges of `wiring` that it lacks or, if `wiring` is 0, each absent edge with
 * `probability`. A new edge has colour 0 and weighs `minimum` plus an exponential of mean `scale`.
 * Beside the edges:
 *   origin  int32 (edges)  the edge's number in `graph`, or -1 */
mx_status mx_generate_spurious(mx_task task, mx_graph graph, mx_graph wiring, double probability,
                               double minimum, double scale, uint64_t seed, mx_result *out);

/* Weights whose logarithms have mean `location` and standard deviation `scale`. Gives only
 *   weight  float64 (count) */
mx_status mx_generate_lognormal(mx_task task, int64_t count, double location, double scale,
                                uint64_t seed, mx_result *out);

/* Weights of `minimum` plus an exponential of mean `scale`. Gives only
 *   weight  float64 (count) */
mx_status mx_generate_exponential(mx_task task, int64_t count, double minimum, double scale,
                                  uint64_t seed, mx_result *out);
