// Package smallworld measures how far a graph is both clustered like a lattice and quick to cross
// like a random graph, with weights and directions, after Fardet, Giannakakis, Paulun and Levina,
// "Revising clustering and small-worldness in brain networks" (arXiv:2401.15630).
package smallworld
