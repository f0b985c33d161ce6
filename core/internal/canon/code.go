package canon

import (
	"math/bits"
	"slices"
)

// Code is a packed canonical form. It is stored in users' files, so its layout never changes.
//
// An uncoloured code has its Shape in Lo. A coloured one has the top bit of Hi set, and holds
// the pairs (0,1), (0,2), (1,2), (0,3)... in Hi and then Lo, followed by the node colours. Where
// there is room, bits 56 to 62 of Hi hold a rank, so that codes sort from sparse to dense.
type Code struct{ Hi, Lo uint64 }

const coloredFlag = 1 << 63

// Colored reports which layout the code has.
func (c Code) Colored() bool { return c.Hi&coloredFlag != 0 }

// Less orders codes by Hi and then Lo.
func (c Code) Less(d Code) bool { return c.Hi < d.Hi || c.Hi == d.Hi && c.Lo < d.Lo }

// Graph is a small graph in any node order. An uncoloured Coder reads only Shape.
type Graph struct {
	Shape Shape
	Edge  [8][8]uint8 // 0, or 1 + the colour of i -> j
	Node  [8]uint8
}

// Join sets the two edges of a pair; 0 removes one.
func (g *Graph) Join(i, j int, out, in uint8) {
	g.Edge[i&7][j&7], g.Edge[j&7][i&7] = out, in
	g.Shape = g.Shape&^(Bit(i, j)|Bit(j, i)) | Bit(i, j)*Shape(min(out, 1)) | Bit(j, i)*Shape(min(in, 1))
}

type layout struct {
	edgeBits, nodeBits uint
	pairsInHi          int
}

var layouts = [MaxK + 1]layout{2: {4, 8, 1}, 3: {4, 8, 3}, 4: {4, 8, 6}, 5: {4, 8, 7}, 6: {3, 5, 10}, 7: {2, 5, 15}}

// Pairs lists the node pairs so that those within the first k nodes come first.
var Pairs = func() (pairs [MaxK * (MaxK - 1) / 2][2]uint8) {
	for j, n := uint8(1), 0; j < MaxK; j++ {
		for i := range j {
			pairs[n] = [2]uint8{i, j}
			n++
		}
	}
	return pairs
}()

// NumPairs returns the number of pairs among k nodes.
func NumPairs(k int) int { return k * (k - 1) / 2 }

// MaxColors returns how many edge and node colours a code of k nodes can hold.
func MaxColors(k int) (edge, node int) { return 1<<layouts[k].edgeBits - 1, 1 << layouts[k].nodeBits }

// Coder encodes and decodes graphs of one size. It is not safe for concurrent use.
type Coder struct {
	K       int
	Colored bool
	search  search
}

// Encode returns the code of g's class.
func (c *Coder) Encode(g *Graph) Code {
	shape := c.search.run(c.K, g.Shape, c.Colored)
	if !c.Colored {
		return Code{c.rank(shape), uint64(shape)}
	}
	orders := c.search.orders
	best := c.pack(g, &orders[0])
	for i := 1; i < len(orders); i++ {
		if code := c.pack(g, &orders[i]); code.Less(best) {
			best, orders[0], orders[i] = code, orders[i], orders[0]
		}
	}
	best.Hi |= coloredFlag
	if c.K <= 5 {
		best.Hi |= c.rank(shape)
	}
	return best
}

// Order returns the node that took each role in the last call of Encode.
func (c *Coder) Order() Order { return c.search.orders[0] }

// Symmetries returns every order that maps g onto itself, the identity first.
func (c *Coder) Symmetries(g *Graph) []Order {
	c.search.run(c.K, g.Shape, true)
	first := c.search.orders[0]
	var symmetries []Order
	for _, order := range c.search.orders {
		if !c.Colored || c.pack(g, &order) == c.pack(g, &first) {
			var symmetry Order
			for role, node := range first {
				symmetry[node] = order[role]
			}
			symmetries = append(symmetries, symmetry)
		}
	}
	return symmetries
}

func (c *Coder) rank(shape Shape) uint64 {
	if c.K == 3 {
		return uint64(slices.Index(Triads[:], shape)) << 56
	}
	return uint64(bits.OnesCount64(uint64(shape))) << 56
}

func (c *Coder) pack(g *Graph, order *Order) (code Code) {
	l := layouts[c.K]
	width := l.edgeBits & 31
	for _, pair := range Pairs[:l.pairsInHi] {
		i, j := order[pair[0]&7]&7, order[pair[1]&7]&7
		code.Hi = (code.Hi<<width|uint64(g.Edge[i][j]))<<width | uint64(g.Edge[j][i])
	}
	for _, pair := range Pairs[l.pairsInHi:NumPairs(c.K)] {
		i, j := order[pair[0]&7]&7, order[pair[1]&7]&7
		code.Lo = (code.Lo<<width|uint64(g.Edge[i][j]))<<width | uint64(g.Edge[j][i])
	}
	for _, node := range order[:c.K] {
		code.Lo = code.Lo<<(l.nodeBits&63) | uint64(g.Node[node&7])
	}
	return code
}

// Decode sets g to the graph of a code, with its nodes in role order.
func (c *Coder) Decode(code Code, g *Graph) {
	if !c.Colored {
		g.Shape = Shape(code.Lo)
		return
	}
	l := layouts[c.K]
	word := code.Lo
	take := func(width uint) uint8 {
		value := uint8(word & (1<<width - 1))
		word >>= width
		return value
	}
	for node := c.K - 1; node >= 0; node-- {
		g.Node[node] = take(l.nodeBits)
	}
	for n := NumPairs(c.K) - 1; n >= 0; n-- {
		if n == l.pairsInHi-1 {
			word = code.Hi
		}
		in := take(l.edgeBits)
		g.Join(int(Pairs[n][0]), int(Pairs[n][1]), take(l.edgeBits), in)
	}
}

// Triads holds the canonical shapes of the 16 triads, in the order of Holland and Leinhardt.
var Triads = func() (shapes [16]Shape) {
	const ab, ac, ba, bc, ca, cb Shape = 1 << 1, 1 << 2, 1 << 8, 1 << 10, 1 << 16, 1 << 17
	for i, shape := range []Shape{
		0, ab, ab | ba, ab | ac, ac | bc, ab | bc, ab | ba | cb, ab | ba | bc,
		ab | bc | ac, ab | bc | ca, ab | ba | bc | cb, ab | ac | bc | cb,
		ab | ba | ac | bc, ab | bc | ac | ca, ab | bc | cb | ac | ca, ab | ba | ac | ca | bc | cb,
	} {
		shapes[i] = new(search).run(3, shape, false)
	}
	return shapes
}()
