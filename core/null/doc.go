// Package null draws random graphs that keep chosen features of a real one.
//
// Each constructor takes the real graph and returns a [Model]. [Visit] hands a model's samples
// to a function on every core, and gives the same samples on any number of threads. Package
// significance turns a statistic of those samples into z-scores and p-values.
//
// Every model carries the real graph's (weight, colour) values onto the new edges, in a random
// order unless its own documentation says otherwise.
package null
