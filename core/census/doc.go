// Package census counts, lists and samples the connected induced subgraphs of a graph by class.
//
// Count is exact, yet visits only the connected sets S of k-2 nodes:
//
//  1. Sums. A node's attachment to S is its colour and its dyads with the nodes of S. From the
//     histogram of attachments, products give the number of pairs {x, y} that touch S in each
//     two ways, whatever the dyad between x and y (plan.go, sums.go, pairs.go).
//  2. Fold. Each such sum is credited to the class H of S + x + y with x and y left unjoined.
//  3. Solve. That credit is count(H) times the number of H's unjoined pairs whose removal leaves
//     it connected, plus a term for each class with one more dyad. So classes are solved from
//     the densest down, and each division must be exact, which checks the result (solve.go).
//  4. Only cliques and rings have no such pair, and they are counted apart (cliques.go, rings.go).
//
// Steps 1, 2 and 4 are sums over roots, which is how a Job splits into shards.
package census
