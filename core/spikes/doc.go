// Package spikes turns spike trains into a signed network of functional connections.
//
// [Bin] makes [Trains] from spike times. [Correlate] gives their cross-correlograms, less what
// jittered trains would give, and [Connect] keeps the pairs whose correlogram has a sharp peak or
// trough at a short lag. Trains are held as lists of spikes, so the work follows the number of
// spikes and not the number of bins.
//
// The methods follow Tang, Zylberberg, Jia and Choi (2023), "Stimulus-dependent functional
// network topology in mouse visual cortex".
package spikes
