package spatial

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/kdtree"

	"github.com/motifex/motifex/core/internal/rng"
)

// site is a point of gonum's k-d tree.
type site struct {
	at     [3]float64
	neuron int32
}

func (s *site) Dims() int { return len(s.at) }

func (s *site) Compare(other kdtree.Comparable, axis kdtree.Dim) float64 {
	return s.at[axis] - other.(*site).at[axis]
}

// Distance is squared, as the tree expects. The conversions forbid fused multiply-adds, so that a
// pair at the very limit counts on every processor or on none.
func (s *site) Distance(other kdtree.Comparable) float64 {
	at := &other.(*site).at
	x, y, z := s.at[0]-at[0], s.at[1]-at[1], s.at[2]-at[2]
	return float64(x*x) + float64(y*y) + float64(z*z)
}

// cloud is the sites from which a tree is built.
type cloud struct {
	sites  []site
	ctx    context.Context
	random *rand.Rand
}

// newTree reorders the sites. If ctx is cancelled, the tree is not valid.
func newTree(ctx context.Context, sites []site) *kdtree.Tree {
	return kdtree.New(cloud{sites, ctx, rng.New(0, 0)}, false)
}

func (c cloud) Index(i int) kdtree.Comparable { return &c.sites[i] }

func (c cloud) Len() int {
	if c.ctx.Err() != nil {
		return 0
	}
	return len(c.sites)
}

func (c cloud) Slice(start, end int) kdtree.Interface {
	c.sites = c.sites[min(start, end):end]
	return c
}

// Pivot moves the median to the middle. gonum's own selection puts all equal coordinates on one
// side, and so takes quadratic time on the repeated values of voxel grids.
func (c cloud) Pivot(axis kdtree.Dim) int {
	sites, middle := c.sites, len(c.sites)/2
	for low, high := 0, len(sites)-1; low < high; {
		value, i, j := sites[low+c.random.IntN(high-low+1)].at[axis], low, high
		for i <= j {
			for sites[i].at[axis] < value {
				i++
			}
			for sites[j].at[axis] > value {
				j--
			}
			if i <= j {
				sites[i], sites[j] = sites[j], sites[i]
				i, j = i+1, j-1
			}
		}
		if middle >= i {
			low = i
		} else if middle <= j {
			high = j
		} else {
			break
		}
	}
	return middle
}

// counter is a kdtree.Keeper that counts the sites in reach by neuron, and keeps none.
type counter struct {
	kdtree.Heap
	reach   float64 // squared
	counts  []int64
	reached []int32 // where counts is not 0
}

func (c *counter) Max() kdtree.ComparableDist { return kdtree.ComparableDist{Dist: c.reach} }

func (c *counter) Keep(found kdtree.ComparableDist) {
	if found.Dist <= c.reach {
		neuron := found.Comparable.(*site).neuron
		if c.counts[neuron] == 0 {
			c.reached = append(c.reached, neuron)
		}
		c.counts[neuron]++
	}
}
