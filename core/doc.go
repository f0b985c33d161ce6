// Package core holds what every motifex algorithm shares: the kinds of error it returns, and
// the settings (threads, progress) that travel in its context.
//
// The algorithms are in the packages below this one. Each long function takes a
// context.Context first, returns the context's error soon after it is cancelled, and gives the
// same result on any number of threads.
package core
