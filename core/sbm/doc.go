// Package sbm fits the directed microcanonical stochastic block model (Peixoto 2017, Phys. Rev. E
// 95, 012317) by minimising its description length, and summarises a graph by blocks.
//
// A partition is a slice with one label for each node. Lengths are in nats.
package sbm
