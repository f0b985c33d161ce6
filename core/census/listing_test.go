package census

import (
	"maps"
	"math"
	"math/bits"
	"reflect"
	"slices"
	"testing"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/testgraph"
	"github.com/motifex/motifex/core/motif"
)

func eachCase(t *testing.T, check func(g *graph.Graph, k int, options Options)) {
	for k := motif.MinK; k <= motif.MaxK; k++ {
		for seed := range uint64(9) {
			g, options := randomCase(k, 9, seed)
			if check(g, k, options); t.Failed() {
				t.Fatalf("at k = %d, seed %d", k, seed)
			}
		}
	}
}

func listAll(t *testing.T, g *graph.Graph, p motif.Pattern, options Options) (all [][]int32) {
	lister := must(List(g, p, options))
	for {
		found := must(lister.Next(t.Context(), 3))
		if all = slices.AppendSeq(all, slices.Chunk(found, p.K)); len(found) < 3*p.K {
			return all
		}
	}
}

func TestInstancesAreEachOccurrenceOnceInRoleOrder(t *testing.T) {
	eachCase(t, func(g *graph.Graph, k int, options Options) {
		for class, count := range bruteForce(g, k, options) {
			p, sets := must(motif.Decode(k, class)), map[uint]bool{}
			all := listAll(t, g, p, options)
			for _, nodes := range all {
				if induced(g, nodes, options) != p {
					t.Errorf("%v is not the pattern in role order", nodes)
				}
				set := uint(0)
				for _, u := range nodes {
					set |= 1 << u
				}
				sets[set] = true
			}
			if len(all) != int(count) || len(sets) != len(all) {
				t.Errorf("listed %d occurrences on %d sets, want %d", len(all), len(sets), count)
			}
		}
	})
}

func TestParticipationEqualsTheInstancesRoles(t *testing.T) {
	eachCase(t, func(g *graph.Graph, k int, options Options) {
		got := must(Participate(t.Context(), g, k, options))
		var all [][]int32
		for row, role := range got.Role {
			p := must(motif.Decode(k, got.Classes[got.Class[row]]))
			if role == 0 {
				all = listAll(t, g, p, options)
			}
			want, orbits := make([]int64, g.NumNodes()), p.Orbits()
			for _, nodes := range all {
				for position, u := range nodes {
					if orbits[position] == int(role) {
						want[u]++
					}
				}
			}
			if !slices.Equal(got.Counts[row*len(want):][:len(want)], want) {
				t.Errorf("row %d differs", row)
			}
		}
		sum := int64(0)
		for _, count := range got.Counts {
			sum += count
		}
		if want := int64(k) * must(Count(t.Context(), g, k, options)).Total; sum != want {
			t.Errorf("participation sums to %d, want %d", sum, want)
		}
	})
}

func TestIntensityEqualsBruteForce(t *testing.T) {
	eachCase(t, func(g *graph.Graph, k int, options Options) {
		intensity, coherence := map[motif.Code]float64{}, map[motif.Code]float64{}
		eachSubgraph(g, k, options, func(nodes []int32, p motif.Pattern) {
			product, sum, edges := 1.0, 0.0, 0.0
			for _, u := range nodes {
				for _, v := range nodes {
					if weight, _ := g.Weight(int64(u), int64(v)); weight != 0 {
						product, sum, edges = product*weight, sum+weight, edges+1
					}
				}
			}
			intensity[must(motif.Encode(p))] += math.Pow(product, 1/edges)
			coherence[must(motif.Encode(p))] += math.Pow(product, 1/edges) / (sum / edges)
		})
		got := must(Intensity(t.Context(), g, k, options))
		if !maps.Equal(asMap(&got.Census), bruteForce(g, k, options)) {
			t.Error("the counts differ")
		}
		for i, class := range got.Classes {
			if !(math.Abs(got.Intensity[i]/intensity[class]-1)+math.Abs(got.Coherence[i]/coherence[class]-1) < 1e-12) {
				t.Errorf("got %v and %v, want %v and %v", got.Intensity[i], got.Coherence[i], intensity[class], coherence[class])
			}
		}
	})
}

// The enumerator shares no arithmetic with the equations, so it checks them past brute force's reach.
func TestCountEqualsEnumerationOnLargerGraphs(t *testing.T) {
	for k, nodes := range map[int]int{3: 300, 4: 100, 5: 45, 6: 28, 7: 20} {
		for seed := range uint64(2) {
			if testing.Short() {
				nodes = nodes * 2 / 3
			}
			g, options := testgraph.Random(nodes, 0.15, 3, seed), Options{EdgeColors: seed == 1}
			serial := must(Intensity(core.WithThreads(t.Context(), 1), g, k, options))
			if !reflect.DeepEqual(&serial.Census, must(Count(t.Context(), g, k, options))) {
				t.Errorf("k = %d, seed %d: the counts differ", k, seed)
			}
			if !reflect.DeepEqual(serial, must(Intensity(t.Context(), g, k, options))) {
				t.Errorf("k = %d, seed %d: intensities depend on the threads", k, seed)
			}
		}
	}
}

func TestCountByGroupEqualsTheNodeColouredCensus(t *testing.T) {
	g, groups, colors := testgraph.Random(30, 0.2, 1, 1), make([]int32, 30), make([]uint8, 30)
	for u := range groups {
		groups[u], colors[u] = int32(u%3), uint8(u%3)
	}
	for k := 2; k <= 4; k++ {
		got := map[motif.Code]int64{}
		for _, class := range must(motif.Catalog(k)) {
			p := must(motif.Decode(k, class))
			sequences, counts, err := CountByGroup(t.Context(), g, p, Options{}, groups)
			if err != nil {
				t.Fatal(err)
			}
			for i, count := range counts {
				for role := range k {
					p.Colored, p.Node[role] = true, uint8(sequences[i*k+role])
				}
				got[must(motif.Encode(p))] = count
			}
		}
		if !maps.Equal(got, asMap(must(Count(t.Context(), g, k, Options{NodeColors: colors})))) {
			t.Errorf("k = %d differs", k)
		}
	}
}

func TestOverlapEqualsSetIntersection(t *testing.T) {
	graphs := []*graph.Graph{testgraph.Random(20, 0.3, 2, 1), testgraph.Random(20, 0.3, 2, 2), testgraph.Random(20, 0.2, 2, 3)}
	pattern := must(motif.Parse("021C+-")).Pattern
	options := Options{EdgeColors: true}
	membership := map[[3]int32]uint64{}
	for i, g := range graphs {
		eachSubgraph(g, 3, options, func(nodes []int32, p motif.Pattern) {
			if must(motif.Encode(p)) == must(motif.Encode(pattern)) {
				membership[[3]int32(nodes)] |= 1 << i
			}
		})
	}
	want, got := map[uint64]int64{}, map[uint64]int64{}
	for _, m := range membership {
		want[m]++
	}
	memberships, counts, err := Overlap(t.Context(), graphs, pattern, options)
	for i, m := range memberships {
		got[m] = counts[i]
	}
	shared := slices.ContainsFunc(memberships, func(m uint64) bool { return bits.OnesCount64(m) > 1 })
	if err != nil || !shared || !maps.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}
