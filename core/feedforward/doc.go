// Package feedforward orders the nodes of a graph so that little weight points backward: the
// minimum feedback arc set problem, as Durbin (1987) posed it for the worm.
package feedforward
