// Package significance compares any statistic of a graph with its values on the samples of a
// null model: z-scores, empirical p-values, and three corrections for multiple testing.
//
// [Test] does the whole job. A [Job] cuts the same work into shards that can be computed anywhere
// and in any order, and [Compare] serves callers who have measured the samples themselves.
package significance
