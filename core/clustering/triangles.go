package clustering

import (
	"math"
	"slices"

	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/memory"
	"github.com/motifex/motifex/core/internal/weights"
)

// counter sums the triangles and triplets of one node at a time. A triangle is thus visited
// from each of its corners, but no thread writes another's sums, so their order is fixed.
//
// Below, u is that node, v and w are two of its neighbours, a spoke joins u to a neighbour, and
// a rim joins v to w.
type counter struct {
	*oriented
	slot     []int32 // for each neighbour of u, 1 + its position among them; 0 for other nodes
	closings []closing
	// The spokes, by position.
	present, weight, squareRoot []weights.Pair
	raised                      [NumMethods][]weights.Pair // for each of powers
}

// closing is a rim that closes a triangle, as positions among v's pairs and among u's spokes.
type closing struct{ rim, spoke int32 }

// twoSteps sums, over w, the product of the rim (forth: v -> w, back: w -> v) and of w's spoke
// (out: u -> w, in: w -> u).
type twoSteps struct{ forthIn, backIn, forthOut, backOut float64 }

func newCounter(pairs *oriented) *counter {
	longest := int32(0)
	for v := range pairs.graph.NumNodes() {
		longest = max(longest, pairs.start[v+1]-pairs.start[v])
	}
	return &counter{oriented: pairs, slot: make([]int32, pairs.graph.NumNodes()), closings: make([]closing, longest)}
}

// triangles moves the counter to u and returns its triangles by each method that was asked for.
func (c *counter) triangles(u int32) (sums [NumMethods]intensities) {
	neighbors, dyads := c.graph.Neighbors(u)
	c.loadSpokes(u, dyads)
	if len(neighbors) < 2 {
		return sums
	}
	for i, v := range neighbors {
		c.slot[v] = int32(i + 1)
	}
	if memory.Uncached(len(c.other)) {
		for _, v := range neighbors {
			memory.Prefetch(c.other[c.start[v]:c.start[v+1]])
		}
	}
	for i, v := range neighbors {
		from, to := c.start[v], c.start[v+1]
		closings := findClosings(c.other[from:to], c.slot, c.closings)
		if len(closings) == 0 {
			continue
		}
		if c.dyad != nil {
			counted, weighed := stepsByPresence(closings, c.dyad[from:to], c.present, c.weight)
			sums[Binary].close(c.present[i], counted)
			sums[Barrat].close(c.present[i], weighed)
			sums[Barrat].close(c.weight[i], counted)
		}
		for k := range c.powers {
			p, spokes := &c.powers[k], c.raised[k]
			sums[p.method].close(spokes[i], stepsByWeight(closings, p.pair[from:to], spokes))
		}
	}
	for _, v := range neighbors {
		c.slot[v] = 0
	}
	for method := range sums {
		sums[method].sumModes()
	}
	return sums
}

// triplets returns the triplets of the node last given to triangles. Barrat's, like its
// triangles, are left doubled.
func (c *counter) triplets(method Method) intensities {
	switch method {
	case Barrat:
		return spokeProducts(c.weight, c.present, 2)
	case Zhang:
		return spokeProducts(c.weight, c.weight, 1)
	case Continuous:
		c.squareRoot = c.squareRoot[:0]
		for _, weight := range c.weight {
			c.squareRoot = append(c.squareRoot, weights.Pair{Out: math.Sqrt(weight.Out), In: math.Sqrt(weight.In)})
		}
		return spokeProducts(c.squareRoot, c.squareRoot, 1)
	}
	return spokeProducts(c.present, c.present, 1)
}

func (c *counter) loadSpokes(u int32, dyads []graph.Dyad) {
	c.present = slices.Grow(c.present[:0], len(dyads))[:len(dyads)]
	for i, dyad := range dyads {
		c.present[i] = weights.Pair{Out: presence[dyad.Out], In: presence[dyad.In]}
	}
	c.weight = weights.Around(c.graph, u, c.scaled, c.weight)
	for k, p := range c.powers {
		c.raised[k] = weights.Around(c.graph, u, p.edge, c.raised[k])
	}
}

// presence is 1 for every code of an edge in a Dyad: a look-up is cheaper than a conversion.
var presence = func() (table [256]float64) {
	for code := 1; code < len(table); code++ {
		table[code] = 1
	}
	return table
}()

// findClosings keeps the rims that end on a neighbour of u. It always writes and only sometimes
// advances, since a branch here would be mispredicted. Inlined, it would run out of registers.
//
//go:noinline
func findClosings(others, slot []int32, buffer []closing) []closing {
	found := 0
	for rim, w := range others {
		spoke := slot[w] - 1
		buffer[found] = closing{int32(rim), spoke}
		found += int(^uint32(spoke) >> 31)
	}
	return buffer[:found]
}

func stepsByPresence(closings []closing, rims []graph.Dyad, present, weight []weights.Pair) (counted, weighed twoSteps) {
	weight = weight[:len(present)]
	for _, c := range closings {
		forth, back := presence[rims[c.rim].Out], presence[rims[c.rim].In]
		a, w := present[c.spoke], weight[c.spoke]
		counted = counted.plus(twoSteps{forth * a.In, back * a.In, forth * a.Out, back * a.Out})
		weighed = weighed.plus(twoSteps{forth * w.In, back * w.In, forth * w.Out, back * w.Out})
	}
	return counted, weighed
}

func stepsByWeight(closings []closing, rims, spokes []weights.Pair) (steps twoSteps) {
	for _, c := range closings {
		rim, spoke := rims[c.rim], spokes[c.spoke]
		steps = steps.plus(twoSteps{rim.Out * spoke.In, rim.In * spoke.In, rim.Out * spoke.Out, rim.In * spoke.Out})
	}
	return steps
}

func (s twoSteps) plus(t twoSteps) twoSteps {
	return twoSteps{s.forthIn + t.forthIn, s.backIn + t.backIn, s.forthOut + t.forthOut, s.backOut + t.backOut}
}

// close adds the triangles that v's spoke makes with the steps through every w.
func (t *intensities) close(spoke weights.Pair, steps twoSteps) {
	t[Cycle] += spoke.Out*steps.forthIn + spoke.In*steps.backOut
	t[Middleman] += spoke.Out*steps.backIn + spoke.In*steps.forthOut
	t[FanIn] += spoke.In * (steps.forthIn + steps.backIn)
	t[FanOut] += spoke.Out * (steps.forthOut + steps.backOut)
}

func (t *intensities) sumModes() {
	t[Total] = t[Cycle] + t[Middleman] + t[FanIn] + t[FanOut]
}

// spokeProducts returns factor times the sum of x[j] y[k] over different spokes j and k. The
// usual form, a product of sums less the diagonal, loses every digit when one weight dwarfs the
// rest; running sums need no subtraction.
func spokeProducts(x, y []weights.Pair, factor float64) intensities {
	var through, fanIn, fanOut float64
	var xSum, ySum weights.Pair
	for j, a := range x {
		b := y[j]
		through += a.Out*ySum.In + a.In*ySum.Out + b.Out*xSum.In + b.In*xSum.Out
		fanIn += a.In*ySum.In + b.In*xSum.In
		fanOut += a.Out*ySum.Out + b.Out*xSum.Out
		xSum, ySum = weights.Pair{Out: xSum.Out + a.Out, In: xSum.In + a.In}, weights.Pair{Out: ySum.Out + b.Out, In: ySum.In + b.In}
	}
	through *= factor / 2
	sums := intensities{Cycle: through, Middleman: through, FanIn: factor * fanIn, FanOut: factor * fanOut}
	sums.sumModes()
	return sums
}
