package rng

import "testing"

func TestStreamsRepeatAndDiffer(t *testing.T) {
	seen := map[uint64]bool{}
	for _, seed := range []uint64{0, 1, 2, 1 << 63} {
		for stream := range uint64(100) {
			first := New(seed, stream).Uint64()
			if seen[first] || first != Source(seed, stream).Uint64() {
				t.Fatalf("stream %d of seed %d repeats another or is not reproducible", stream, seed)
			}
			seen[first] = true
		}
	}
}
