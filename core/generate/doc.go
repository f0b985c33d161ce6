// Package generate makes seeded random graphs, weights and noise, without visiting the pairs of
// nodes that stay unconnected. A graph too large for the free memory is refused before it is made.
package generate
