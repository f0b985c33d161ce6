package spatial

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/rng"
)

// gridSites have many equal coordinates, and many pairs at exactly a whole distance.
func gridSites(random *rand.Rand, count, neurons, side int) (s Sites) {
	for range count {
		s.Neuron = append(s.Neuron, random.Int32N(int32(neurons)))
		s.XYZ = append(s.XYZ, float64(random.IntN(side)), float64(random.IntN(side)), -float64(random.IntN(side)))
	}
	return s
}

func TestCountsMatchAPassOverAllPairs(t *testing.T) {
	for seed := range uint64(150) {
		random := rng.New(seed, 0)
		neurons, side, distance := 1+random.IntN(9), 1+random.IntN(12), float64(random.IntN(12))/2
		pre, post := gridSites(random, random.IntN(120), neurons, side), gridSites(random, random.IntN(600), neurons, side)
		want := map[[2]int32]float64{}
		for i, u := range pre.Neuron {
			for j, v := range post.Neuron {
				squared := 0.0
				for axis := range 3 {
					offset := pre.XYZ[3*i+axis] - post.XYZ[3*j+axis]
					squared += offset * offset
				}
				if u != v && math.Sqrt(squared) <= distance {
					want[[2]int32{u, v}]++
				}
			}
		}
		edges, err := PotentialSynapses(t.Context(), neurons, pre, post, distance)
		got, previous := map[[2]int32]float64{}, int32(-1)
		for e, u := range edges.Pre {
			key := u*int32(neurons) + edges.Post[e]
			if key <= previous {
				t.Fatalf("seed %d: pair %d is out of order", seed, e)
			}
			got[[2]int32{u, edges.Post[e]}], previous = edges.Weight[e], key
		}
		if err != nil || !maps.Equal(got, want) {
			t.Fatalf("seed %d: got %v, %v, want %v", seed, got, err, want)
		}
	}
}

// A build that is quadratic in equal sites would not finish.
func TestManySitesAtOnePoint(t *testing.T) {
	const count = 1 << 19
	edges, err := PotentialSynapses(t.Context(), 2, Sites{[]int32{1}, make([]float64, 3)}, Sites{make([]int32, count), make([]float64, 3*count)}, 0)
	if err != nil || len(edges.Weight) != 1 || edges.Weight[0] != count {
		t.Errorf("got %v, %v", edges, err)
	}
}

func TestBadInputIsRefused(t *testing.T) {
	good := Sites{[]int32{0}, []float64{0, 0, 0}}
	for i, c := range []struct {
		sites    Sites
		distance float64
	}{
		{good, -1}, {good, math.NaN()}, {good, 1e200}, {good, 1e-200},
		{Sites{[]int32{2}, good.XYZ}, 1}, {Sites{good.Neuron, []float64{0, 0}}, 1},
		{Sites{good.Neuron, []float64{0, math.NaN(), 0}}, 1}, {Sites{good.Neuron, []float64{0, 0, math.Inf(-1)}}, 1},
	} {
		if _, err := PotentialSynapses(t.Context(), 2, good, c.sites, c.distance); !errors.Is(err, core.ErrInput) {
			t.Errorf("case %d: got %v", i, err)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := PotentialSynapses(cancelled, 2, good, good, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
