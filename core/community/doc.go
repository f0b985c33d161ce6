// Package community finds modules in directed, weighted, signed graphs.
//
// A module has many positive edges inside it and few negative ones. [Modularity] scores a
// partition, [Louvain] searches for a good one, and [Consensus] combines many searches. On a
// graph without negative edges these are the ordinary directed modularity and Louvain method.
//
// The methods follow Tang, Zylberberg, Jia and Choi (2023), "Stimulus-dependent functional
// network topology in mouse visual cortex".
package community
