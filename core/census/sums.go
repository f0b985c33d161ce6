package census

import (
	"context"
	"math/bits"
	"slices"

	"github.com/motifex/motifex/core/internal/canon"
)

// summer enters the sets of a lot into a pairTable. The sets of a family differ only in their last
// node, so the products of their parent's histogram are taken once for all of them.
type summer struct {
	*walker
	pacer
	teller   *teller
	profiles *profiles
	table    pairTable
	pairs    float64 // the sum of all that was credited, to tell whether it fitted

	role     canon.Order // the role in the class of each position in the set
	numberOf []int32     // [label<<kindBits | kind of link from the last node]: 1 + its number in the table
	known    []int32     // the slots of numberOf that are filled

	members, hits []int32
	inside        []int32 // the slots of the last node's links to its parent, as if to untouched nodes
	one           counter // of one last node's slots
	all           totals  // of its family's
	base, terms   []term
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
	return &summer{
		walker: newWalker(h), pacer: pacer{ctx: ctx}, teller: t, profiles: p, hits: make([]int32, h.maxDegree()+scanSlack),
		table: pairTable{host: h, budget: t.ledger.budget, numbers: map[attachment]int32{}},
	}
}

// addLot sums and folds a lot, and calls advance with the number of sets as it goes.
func (s *summer) addLot(l lot, advance func(sets int64)) error {
	for _, p := range l.parts {
		for role, position := range p.order {
			s.role[position] = uint8(role)
		}
		if role := int(s.role[s.k-3]); role != s.table.role {
			s.table.settle()
			s.table.role = role
		}
		s.forgetNumbers()
		_, last := s.lastOf(p.wiring, s.k-2)
		for parent := range slices.Chunk(p.parents, s.k-3) {
			if s.tidy() {
				s.forgetNumbers()
			}
			s.moveTo(parent...)
			if err := s.addFamily(l.class, last); err != nil {
				return err
			}
		}
		advance(p.sets)
	}
	return s.table.fold(l.class, s.teller, &s.pacer)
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

// addFamily adds the children of the set that have the given attachment.
func (s *summer) addFamily(class canon.Code, last attachment) error {
	slots := len(s.labels) << s.kindBits
	s.numberOf = grown(s.numberOf, slots)
	s.one.reserve(slots)
	s.all.reserve(slots)
	s.inside = s.inside[:0]
	for position, u := range s.set[:s.size] {
		if kind := s.kindAt(last, position); kind != 0 {
			s.inside = append(s.inside, int32(s.color[u])<<s.kindBits|int32(s.reverse[kind]))
		}
	}
	for children := s.children(last); len(children) > 0; {
		if len(s.table.attachments) > fullTable {
			if err := s.table.fold(class, s.teller, &s.pacer); err != nil {
				return err
			}
			s.forgetNumbers()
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
func (s *summer) addSiblings(children []int32) (done int, err error) {
	own, touching := s.labelOf[children[0]], int64(0)
	s.base = s.base[:0]
	for _, l := range s.attached() {
		if count := s.count[l] - int32(isZero(l^own)); count > 0 {
			s.base, touching = append(s.base, term{s.number(l << s.kindBits), uint64(count)}), touching+int64(count)
		}
	}
	for ; done < len(children) && (done == 0 || len(s.table.attachments) <= fullTable); done++ {
		w := children[done]
		if done+1 < len(children) && s.uncached() {
			s.prefetch(s.start[children[done+1]], s.start[children[done+1]+1])
		}
		reached := touching + s.listTerms(w)
		s.pairs += float64(reached * (reached - 1) / 2)
		if err := s.table.makeRoom(); err != nil {
			return 0, err
		}
		addSquare(s.table.entered, s.table.stride, s.terms, 1)
		if err := s.spend(s.degree(w) + len(s.terms)*len(s.terms) + 100); err != nil {
			return 0, err
		}
	}
	s.terms = s.terms[:0]
	for _, slot := range s.all.seen[:s.all.size] {
		s.terms = append(s.terms, term{s.number(slot), s.all.total[slot]})
		s.all.total[slot] = 0
	}
	s.all.size = 0
	s.table.addFamily(s.base, s.terms, uint64(done))
	return done, nil
}

// listTerms sets s.terms to what w adds to its parent's histogram, adds that to s.all, and returns
// how many nodes w brings into touch with the set.
func (s *summer) listTerms(w int32) (fresh int64) {
	one := &s.one
	profile := s.profiles.bins[s.profiles.start[w]:s.profiles.start[w+1]]
	for i, b := range profile {
		one.seen[i], one.count[b.value] = b.value, b.count
	}
	for _, slot := range s.inside {
		one.count[slot]--
	}
	one.size = len(profile)
	neighbors, kinds := s.neighbors(w)
	hits := scan(s.hits, neighbors, kinds, s.labelOf, 2*s.colors, s.kindBits)
	one.addAll(s.hits[:hits])

	s.terms = slices.Grow(s.terms[:0], one.size)[:one.size]
	terms, count, total, seen, size := s.terms, one.count, s.all.total, s.all.seen, s.all.size
	for i, slot := range one.seen[:len(terms)] {
		value := uint64(count[slot])
		terms[i], count[slot] = term{s.number(slot), value}, 0
		before := total[slot]
		total[slot], seen[size] = before+value, slot
		size += int((before - 1) & -value >> 63)
	}
	s.all.size = size
	return int64(len(neighbors) - hits - len(s.inside))
}

// number returns the table's number for a slot.
func (s *summer) number(slot int32) int {
	if s.numberOf[slot] == 0 {
		s.fillNumber(slot)
	}
	return int(s.numberOf[slot] - 1)
}

func (s *summer) fillNumber(slot int32) {
	old := s.labels[slot>>s.kindBits].attachment
	inClass := attachment(s.colorOf(old)) | s.link(s.table.role, uint8(slot&(1<<s.kindBits-1)))
	for position := range s.size {
		inClass |= s.link(int(s.role[position]), s.kindAt(old, position))
	}
	s.numberOf[slot], s.known = 1+s.table.number(inClass), append(s.known, slot)
}

func (s *summer) forgetNumbers() {
	for _, slot := range s.known {
		s.numberOf[slot] = 0
	}
	s.known = s.known[:0]
}
