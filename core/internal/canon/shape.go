// Package canon finds the canonical form of a directed graph of at most seven nodes.
//
// The form is part of motif names and of saved results, so it never changes: nodes are sorted by
// the invariants in rank, ties take the order with the smallest Shape, and the orders that are
// left (the shape's symmetries) take the smallest colours. Colours thus matter only through
// their order, and never move a node out of its role in the uncoloured motif.
package canon

import "math/bits"

// MaxK is the most nodes that a motif can have.
const MaxK = 7

// Shape is an uncoloured adjacency matrix: bit 8i+j is the edge i -> j.
type Shape uint64

// Order lists the node that takes each role.
type Order [8]uint8

const lanes = 0x0101010101010101

// Bit returns the shape whose only edge is i -> j.
func Bit(i, j int) Shape { return 1 << ((8*i + j) & 63) }

// Row returns the set of nodes that i sends to.
func (s Shape) Row(i int) uint8 { return uint8(s >> (8 * i & 63)) }

// Undirected returns the shape with every edge made mutual.
func (s Shape) Undirected() Shape { return s | s.transposed() }

// Joined returns the number of node pairs that have an edge.
func (s Shape) Joined() int { return bits.OnesCount64(uint64(s.Undirected())) / 2 }

func (s Shape) transposed() Shape {
	t := (s ^ s>>7) & 0x00aa00aa00aa00aa
	s ^= t ^ t<<7
	t = (s ^ s>>14) & 0x0000cccc0000cccc
	s ^= t ^ t<<14
	t = (s ^ s>>28) & 0x00000000f0f0f0f0
	return s ^ t ^ t<<28
}

// Permuted returns the shape with its nodes in the given order. Roles past the last node must
// name nodes past it too.
func (s Shape) Permuted(order *Order) Shape {
	return s.rowsIn(order).transposed().rowsIn(order).transposed()
}

func (s Shape) rowsIn(o *Order) Shape {
	return s>>(o[0]&7*8)&0xff | s>>(o[1]&7*8)&0xff<<8 | s>>(o[2]&7*8)&0xff<<16 | s>>(o[3]&7*8)&0xff<<24 |
		s>>(o[4]&7*8)&0xff<<32 | s>>(o[5]&7*8)&0xff<<40 | s>>(o[6]&7*8)&0xff<<48
}

// degrees returns the size of row i in byte i.
func (s Shape) degrees() uint64 {
	x := uint64(s)
	x -= x >> 1 & (0x55 * lanes)
	x = x&(0x33*lanes) + x>>2&(0x33*lanes)
	return (x + x>>4) & (0x0f * lanes)
}

// rowSums returns in byte i the sum of the bytes of values that row i selects.
func (s Shape) rowSums(values uint64) uint64 {
	x := uint64(s)
	return x&lanes*(values&0xff) + x>>1&lanes*(values>>8&0xff) + x>>2&lanes*(values>>16&0xff) +
		x>>3&lanes*(values>>24&0xff) + x>>4&lanes*(values>>32&0xff) + x>>5&lanes*(values>>40&0xff) +
		x>>6&lanes*(values>>48&0xff)
}

// rank sorts nodes from net senders to net receivers, then by falling degree, then by digests of
// their neighbours' degrees. Bit i of tied is set when roles i and i+1 cannot be told apart.
func (s Shape) rank(k int, order *Order) (tied uint8) {
	t := s.transposed()
	out, in, mutual := s.degrees(), t.degrees(), (s & t).degrees()
	digest := (out + 5*in + 11*mutual) & (31 * lanes)
	absent := ^uint64(0) << (8 * k & 63)
	flow := (7*lanes+in-out)<<4 | (7*lanes - (out + in - mutual)) | absent
	sent, received := s.rowSums(digest), t.rowSums(digest)

	// Each key is five bytes: flow, mutual, sent, received, and the node itself.
	const even = 0x00ff00ff00ff00ff
	evenHigh, oddHigh := flow&even<<8|mutual&even, flow&^even|mutual>>8&even
	evenLow, oddLow := sent&even<<8|received&even, sent&^even|received>>8&even
	key := func(high, low, node uint64) uint64 { return high&0xffff<<24 | low&0xffff<<8 | node }
	a, b := key(evenHigh, evenLow, 0), key(oddHigh, oddLow, 1)
	c, d := key(evenHigh>>16, evenLow>>16, 2), key(oddHigh>>16, oddLow>>16, 3)
	e, f := key(evenHigh>>32, evenLow>>32, 4), key(oddHigh>>32, oddLow>>32, 5)
	g := key(evenHigh>>48, evenLow>>48, 6)

	// A sorting network, because a comparison sort would mispredict most of its branches.
	a, g = sorted(a, g)
	c, d = sorted(c, d)
	e, f = sorted(e, f)
	a, c = sorted(a, c)
	b, e = sorted(b, e)
	d, g = sorted(d, g)
	a, b = sorted(a, b)
	c, f = sorted(c, f)
	d, e = sorted(d, e)
	b, c = sorted(b, c)
	e, g = sorted(e, g)
	c, d = sorted(c, d)
	e, f = sorted(e, f)
	b, c = sorted(b, c)
	d, e = sorted(d, e)
	f, g = sorted(f, g)

	*order = Order{uint8(a), uint8(b), uint8(c), uint8(d), uint8(e), uint8(f), uint8(g), 7}
	same := func(x, y uint64) uint8 { return uint8(((x ^ y) - 256) >> 63) }
	tied = same(a, b) | same(b, c)<<1 | same(c, d)<<2 | same(d, e)<<3 | same(e, f)<<4 | same(f, g)<<5
	return tied & (1<<((k-1)&7) - 1)
}

func sorted(x, y uint64) (low, high uint64) { return min(x, y), max(x, y) }

// twins reports whether exchanging two nodes leaves the shape as it is.
func (s Shape) twins(x, y uint8) bool {
	rows := (s>>(x&7*8) ^ s>>(y&7*8)) & 0xff &^ (1<<(x&7) | 1<<(y&7))
	columns := (s>>(x&7) ^ s>>(y&7)) & lanes &^ (1<<(x&7*8) | 1<<(y&7*8))
	return rows|columns|(s>>((8*x+y)&63)^s>>((8*y+x)&63))&1 == 0
}

// search tries the orders of tied nodes.
type search struct {
	shape, best Shape
	tied        uint8
	order       Order
	every       bool    // keep every order that reaches best, not just one
	orders      []Order // those kept
}

// run returns the canonical shape, and leaves in orders one or every order that gives it.
func (q *search) run(k int, s Shape, every bool) Shape {
	q.tied = s.rank(k, &q.order)
	if q.tied == 0 {
		q.orders = append(q.orders[:0], q.order)
		return s.Permuted(&q.order)
	}
	q.shape, q.best, q.every = s, ^Shape(0), every
	q.choose(0)
	return q.best
}

func (q *search) choose(role int) {
	open := q.tied >> role
	if open == 0 {
		switch s := q.shape.Permuted(&q.order); {
		case s < q.best:
			q.best, q.orders = s, append(q.orders[:0], q.order)
		case s == q.best && q.every:
			q.orders = append(q.orders, q.order)
		}
		return
	}
	role += bits.TrailingZeros8(open)
	last := role + bits.TrailingZeros8(^(q.tied >> role))
	for other := role; other <= last; other++ {
		if !q.every && q.repeats(role, other) {
			continue
		}
		q.order[role], q.order[other] = q.order[other], q.order[role]
		q.choose(role + 1)
		q.order[role], q.order[other] = q.order[other], q.order[role]
	}
}

// repeats reports whether a twin of the node at other has already been tried in role.
func (q *search) repeats(role, other int) bool {
	for _, tried := range q.order[role:other] {
		if q.shape.twins(tried, q.order[other]) {
			return true
		}
	}
	return false
}
