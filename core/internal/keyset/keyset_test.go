package keyset

import (
	"testing"

	"github.com/motifex/motifex/core/internal/rng"
)

func TestBothFormsAgreeWithAMap(t *testing.T) {
	const universe, capacity = 200, 50
	for name, set := range map[string]*Set{"bits": New(universe, capacity), "hashed": Hashed(capacity)} {
		random, want := rng.New(1, 0), map[uint64]bool{}
		for range 50_000 {
			key := random.Uint64N(universe)
			if set.Has(key) != want[key] {
				t.Fatalf("%s: Has(%d) is %v", name, key, !want[key])
			}
			if len(want) == capacity || random.IntN(2) == 0 {
				set.Remove(key)
				delete(want, key)
				continue
			}
			if set.Add(key) == want[key] {
				t.Fatalf("%s: Add(%d) misreports whether it was absent", name, key)
			}
			want[key] = true
		}
	}
}

func TestMemoryIsLinearInTheKeys(t *testing.T) {
	if set := New(1<<56, 1000); set.Bits != nil || len(set.slots) > 5000 {
		t.Errorf("1,000 keys take %d words of bits and %d slots", len(set.Bits), len(set.slots))
	}
}
