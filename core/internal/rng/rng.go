// Package rng derives independent random streams from one seed. Giving each task its own
// stream, not each worker, is what makes results independent of the number of threads.
package rng

import "math/rand/v2"

// Source returns the generator for one stream of a seed. Hot loops use it directly, since its
// methods need no interface call.
func Source(seed, stream uint64) *rand.PCG {
	state := Derive(seed, stream)
	return rand.NewPCG(state, mix(state))
}

// New returns Source with math/rand's distributions on top.
func New(seed, stream uint64) *rand.Rand {
	return rand.New(Source(seed, stream))
}

// Derive returns the seed for a sub-job that has streams of its own.
func Derive(seed, stream uint64) uint64 {
	return mix(mix(seed) ^ stream)
}

// mix is the SplitMix64 step: a bijection that sends nearby inputs far apart.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
