package partition

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/rng"
)

func TestIndicesMatchAPassOverAllPairs(t *testing.T) {
	for seed := range uint64(200) {
		random := rng.New(seed, 0)
		n := 12 + random.IntN(30)
		a, b := make([]int32, n), make([]int32, n)
		for i := range n {
			a[i], b[i] = 7*random.Int32N(4), random.Int32N(1+int32(seed%5))
		}
		var pairs, agree, inA, inB, both float64
		for i := range n {
			for j := range i {
				pairs++
				if (a[i] == a[j]) == (b[i] == b[j]) {
					agree++
				}
				if a[i] == a[j] {
					inA++
				}
				if b[i] == b[j] {
					inB++
				}
				if a[i] == a[j] && b[i] == b[j] {
					both++
				}
			}
		}
		table, err := Contingency(a, b)
		if err != nil {
			t.Fatal(err)
		}
		chance := inA * inB / pairs
		adjusted := (both - chance) / ((inA+inB)/2 - chance)
		if !(math.Abs(table.Rand()-agree/pairs) < 1e-12 && math.Abs(table.AdjustedRand()-adjusted) < 1e-12) {
			t.Fatalf("seed %d: got %v and %v, want %v and %v", seed, table.Rand(), table.AdjustedRand(), agree/pairs, adjusted)
		}
	}
}

func TestTrivialPartitionsAgreeWithThemselves(t *testing.T) {
	for _, labels := range [][]int32{nil, {3}, {0, 0, 0}, {0, 1, 2}} {
		if table, _ := Contingency(labels, labels); table.Rand() != 1 || table.AdjustedRand() != 1 {
			t.Errorf("%v: got %v and %v", labels, table.Rand(), table.AdjustedRand())
		}
	}
}

func TestParents(t *testing.T) {
	table, _ := Contingency([]int32{0, 0, 0, 2, 2}, []int32{0, 1, 1, 1, 0})
	if got := table.Parents(); !slices.Equal(got, []Cell{{0, 1, 2}, {2, 0, 1}}) {
		t.Errorf("got %v", got)
	}
}

func TestBadLabelsAreRefused(t *testing.T) {
	for _, other := range [][]int32{{0}, {0, -1}} {
		if _, err := Contingency([]int32{0, 1}, other); !errors.Is(err, core.ErrInput) {
			t.Errorf("%v: got %v", other, err)
		}
	}
}
