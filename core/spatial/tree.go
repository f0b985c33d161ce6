package spatial

import (
	"context"
	"math/rand/v2"

	"github.com/motifex/motifex/core/internal/rng"
)

type site struct {
	at     [3]float64
	neuron int32
}

// tree is a k-d tree without pointers: node i has children 2i+1 and 2i+2, which each hold half of
// its run of sites. gonum's tree is not used because it allocates a node for each point and
// compares through interfaces, which made searches several times slower, and because it takes
// quadratic time to build on the repeated coordinates of voxel grids.
type tree struct {
	sites []site
	cuts  []cut
}

// cut says that a node's first half is at or below value on an axis, and the rest at or above.
type cut struct {
	value float64
	axis  int
}

const leafSites = 32

// newTree reorders the sites. If ctx is cancelled, the tree must not be searched.
func newTree(ctx context.Context, sites []site) *tree {
	t, random := &tree{sites, make([]cut, 2*len(sites)/leafSites+1)}, rng.New(0, 0)
	var build func(node int, sites []site)
	build = func(node int, sites []site) {
		if len(sites) <= leafSites || ctx.Err() != nil {
			return
		}
		axis, middle := widestAxis(sites), len(sites)/2
		selectNth(sites, middle, axis, random)
		t.cuts[node] = cut{sites[middle].at[axis], axis}
		build(2*node+1, sites[:middle])
		build(2*node+2, sites[middle:])
	}
	build(0, sites)
	return t
}

// widestAxis judges from a few dozen of the sites.
func widestAxis(sites []site) (widest int) {
	low, high := sites[0].at, sites[0].at
	for i := 0; i < len(sites); i += 1 + len(sites)/leafSites {
		for axis, value := range sites[i].at {
			low[axis], high[axis] = min(low[axis], value), max(high[axis], value)
		}
	}
	for axis := range low {
		if high[axis]-low[axis] > high[widest]-low[widest] {
			widest = axis
		}
	}
	return widest
}

// selectNth puts in place the site that sorting on an axis would put at n (Hoare's selection).
func selectNth(sites []site, n, axis int, random *rand.Rand) {
	for low, high := 0, len(sites)-1; low < high; {
		value, i, j := sites[low+random.IntN(high-low+1)].at[axis], low, high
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
		switch {
		case n >= i:
			low = i
		case n <= j:
			high = j
		default:
			return
		}
	}
}

// counter counts the sites within reach of some points, by neuron.
type counter struct {
	*tree
	reach   float64 // squared
	counts  []int64
	reached []int32 // where counts is not 0
}

func (c *counter) add(at *[3]float64) { c.search(at, 0, c.sites) }

func (c *counter) search(at *[3]float64, node int, sites []site) {
	for len(sites) > leafSites {
		cut, middle := c.cuts[node], len(sites)/2
		near, far, step := sites[:middle], sites[middle:], 0
		offset := at[cut.axis] - cut.value
		if offset > 0 {
			near, far, step = far, near, 1
		}
		if offset*offset <= c.reach {
			c.search(at, 2*node+2-step, far)
		}
		node, sites = 2*node+1+step, near
	}
	for i := range sites {
		s := &sites[i]
		// The conversions forbid fused multiply-adds, so that a pair at the very limit counts on
		// every processor or on none.
		if x, y, z := at[0]-s.at[0], at[1]-s.at[1], at[2]-s.at[2]; float64(x*x)+float64(y*y)+float64(z*z) <= c.reach {
			if c.counts[s.neuron] == 0 {
				c.reached = append(c.reached, s.neuron)
			}
			c.counts[s.neuron]++
		}
	}
}
