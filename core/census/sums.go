package census

import (
	"context"
	"math/bits"
	"slices"

	"github.com/motifex/motifex/core/internal/canon"
)

// summer adds up the pairs of attachments of the sets in a lot.
//
// The sets of a family differ only in their last node w, so each one's histogram is the parent's
// (the base) plus a difference that comes from w's neighbours alone. Products of the base are
// then taken once a family, and those of the short differences once a set.
type summer struct {
	*walker
	pacer
	teller   *teller
	profiles *profiles
	table    pairTable
	pairs    float64 // the sum of all that was credited, to tell whether it fitted

	role  canon.Order // the role in the class of each position in the set
	moves []move      // [label<<kindBits | kind]
	known []int32     // the moves that are filled in

	members, hits     []int32
	counter           counter
	one, sum          vector
	base, terms, sums []term
}

// move says what a link from w does to a node that has some label: the numbers of its attachment
// before and after, and of the one that it would get if it touched nothing else.
type move struct {
	from, to, alone int32
	filled          bool
}

// profiles holds each node's neighbours as a histogram of slots (colour<<kindBits | kind).
type profiles struct {
	start []int32
	bins  []bin
}

func newProfiles(h *host) *profiles {
	p, profile := &profiles{start: make([]int32, 1, h.nodes()+1)}, newProfiler(h)
	for u := range int32(h.nodes()) {
		for _, b := range profile.of(h.neighbors(u)) {
			a := attachment(b.value)
			p.bins = append(p.bins, bin{int32(h.colorOf(a))<<h.kindBits | int32(h.kindAt(a, 0)), b.count})
		}
		p.start = append(p.start, int32(len(p.bins)))
	}
	return p
}

func newSummer(ctx context.Context, h *host, p *profiles, t *teller) *summer {
	return &summer{walker: newWalker(h), pacer: pacer{ctx: ctx}, teller: t, profiles: p, hits: make([]int32, h.maxDegree()+1)}
}

// addLot sums and folds a lot, and calls advance with the number of sets as it goes.
func (s *summer) addLot(l lot, advance func(sets int64)) error {
	s.table.reset()
	for _, p := range l.parts {
		for role, position := range p.order {
			s.role[position] = uint8(role)
		}
		s.forgetMoves()
		_, last := s.lastOf(p.wiring, s.k-2)
		for parent := range slices.Chunk(p.parents, s.k-3) {
			if s.tidy() {
				s.forgetMoves()
			}
			s.moveTo(parent...)
			if err := s.addFamily(l.class, s.children(last)); err != nil {
				return err
			}
		}
		advance(p.sets)
	}
	return s.table.fold(s.host, l.class, s.teller, &s.pacer)
}

// children returns the nodes with that attachment that make a child of the set.
func (s *summer) children(a attachment) []int32 {
	var touches uint8
	anchor := int32(-1)
	for position, u := range s.set[:s.size] {
		if s.kindAt(a, position) != 0 {
			touches, anchor = touches|1<<position, max(anchor, u)
		}
	}
	wanted := int32(s.colorOf(a))
	for rest := touches; rest != 0; rest &= rest - 1 {
		position := bits.TrailingZeros8(rest)
		wanted = s.refined[position][wanted<<s.kindBits|int32(s.kindAt(a, position))]
	}
	neighbors, _ := s.after(anchor, s.bound(touches))
	s.members = grown(s.members, len(neighbors)+1)
	members, labelOf, n := s.members, s.labelOf, 0
	for _, x := range neighbors {
		members[n] = x
		n += isZero(labelOf[x] ^ wanted)
	}
	return members[:n]
}

// smallFamily is the size below which it is cheaper to square each whole histogram.
const smallFamily = 3

func (s *summer) addFamily(class canon.Code, children []int32) error {
	slots := len(s.labels) << s.kindBits
	s.moves = grown(s.moves, slots)
	s.counter.reserve(slots)
	for len(children) > 0 {
		if len(s.table.attachments) > fullTable {
			if err := s.table.fold(s.host, class, s.teller, &s.pacer); err != nil {
				return err
			}
			s.table.reset()
			s.forgetMoves()
		}
		done, err := s.addSiblings(children)
		if err != nil {
			return err
		}
		children = children[done:]
	}
	return nil
}

// addSiblings adds children until the table is full, and returns how many it added.
func (s *summer) addSiblings(children []int32) (int, error) {
	own, touching := s.labelOf[children[0]], int64(-1)
	for _, l := range s.attached() {
		if count := int64(s.count[l]); count > 0 {
			number := s.move(l << s.kindBits).to
			s.one.add(number, count-int64(isZero(l^own)))
			touching += count
		}
	}
	s.base = s.one.drain(s.base[:0], len(s.table.attachments))
	whole := len(children) < smallFamily
	done := 0
	for _, w := range children {
		reached := touching + s.addNeighbors(w)
		s.pairs += float64(reached * (reached - 1) / 2)
		if whole {
			for _, t := range s.base {
				s.one.add(int32(t.number), int64(t.value))
			}
		}
		numbers := len(s.table.attachments)
		if err := s.makeRoom(); err != nil {
			return 0, err
		}
		s.terms = s.one.drain(s.terms[:0], numbers)
		s.table.addSquare(s.terms)
		if !whole {
			for _, t := range s.terms {
				s.sum.add(int32(t.number), int64(t.value))
			}
		}
		if err := s.spend(s.degree(w) + len(s.terms)*len(s.terms) + 100); err != nil {
			return 0, err
		}
		if done++; numbers > 2*fullTable {
			break
		}
	}
	if !whole {
		s.sums = s.sum.drain(s.sums[:0], len(s.table.attachments))
		s.table.addCross(s.base, s.sums, uint64(done))
	}
	return done, nil
}

// makeRoom grows the table to hold the products of every attachment numbered so far.
func (s *summer) makeRoom() error {
	needed := rowStart(int32(len(s.table.attachments)))
	if needed <= len(s.table.products) {
		return nil
	}
	if err := s.teller.ledger.budget.take(8 * int64(needed-len(s.table.products))); err != nil {
		return err
	}
	s.table.products = grown(s.table.products, needed)
	return nil
}

// addNeighbors adds to s.one what w's links change in the histogram, and returns how many nodes
// w brings into touch with the set. It counts all of w's neighbours as new, and then corrects
// for the few that the parent touches.
func (s *summer) addNeighbors(w int32) (fresh int64) {
	for _, b := range s.profiles.bins[s.profiles.start[w]:s.profiles.start[w+1]] {
		number := s.move(b.value).to
		s.one.add(number, int64(b.count))
	}
	neighbors, kinds := s.neighbors(w)
	hits := s.hits[:findTouched(s.hits, neighbors, s.labelOf, s.colors)]
	labelOf, shift, c := s.labelOf, s.kindBits&31, s.counter
	for _, i := range hits {
		c.add(labelOf[neighbors[i]]<<shift | int32(kinds[i]))
	}
	for _, slot := range c.seen[:c.size] {
		m, count := s.move(slot), int64(c.count[slot])
		c.count[slot] = 0
		s.one.add(m.to, count)
		s.one.add(m.from, -count)
		s.one.values[m.alone] -= count
	}
	return int64(len(neighbors) - len(hits))
}

// findTouched writes to hits the positions of the nodes whose label is least or more, and returns how many.
func findTouched(hits, nodes, labelOf []int32, least int32) int {
	n := 0
	for i, x := range nodes {
		hits[n] = int32(i)
		n += isNegative(least - 1 - labelOf[x])
	}
	return n
}

func (s *summer) move(slot int32) *move {
	m := &s.moves[slot]
	if !m.filled {
		s.fillMove(slot)
	}
	return m
}

func (s *summer) fillMove(slot int32) {
	l, kind := slot>>s.kindBits, uint8(slot&(1<<s.kindBits-1))
	old := s.labels[l].attachment
	color, link := attachment(s.colorOf(old)), s.link(int(s.role[s.size]), kind)
	inClass := color
	for position := range s.size {
		inClass |= s.link(int(s.role[position]), s.kindAt(old, position))
	}
	m := move{filled: true}
	if kind != 0 {
		m.alone = s.table.number(color | link)
	}
	if l < s.colors {
		m.to = m.alone
	} else if l >= 2*s.colors {
		m.from, m.to = s.table.number(inClass), s.table.number(inClass|link)
	}
	s.moves[slot], s.known = m, append(s.known, slot)
	s.one.reserve(len(s.table.attachments))
	s.sum.reserve(len(s.table.attachments))
}

func (s *summer) forgetMoves() {
	for _, slot := range s.known {
		s.moves[slot].filled = false
	}
	s.known = s.known[:0]
}
