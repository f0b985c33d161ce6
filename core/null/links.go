package null

import (
	"context"
	"slices"
	"sort"

	"github.com/motifex/motifex/core/internal/keyset"
)

const (
	attemptsPerCheck = 1 << 16
	// This many swaps have their memory fetched together when the graph is too large for the cache.
	batch = 32
)

// group is a run of links that may exchange ends with each other.
type group struct {
	first, last int  // links first to last-1
	symmetric   bool // the two ends play the same part; otherwise links are in order of sender
}

// links is a graph under rewiring. A link is an edge or, if paired is set, a joined pair.
type links struct {
	nodes  uint64
	paired bool
	ends   []int32 // link i runs from ends[2i] to ends[2i+1]
	groups []group
	taken  *keyset.Set
	// groupOf gives the group of each node's links, if that depends on the sender alone.
	groupOf []int32
	fetched uint64 // keeps the compiler from dropping reads made only to warm the cache
}

// clone returns a copy that is ready to be rewired.
func (l links) clone() *links {
	l.ends, l.taken = slices.Clone(l.ends), keyset.New(l.nodes*l.nodes, len(l.ends)/2)
	l.fill()
	return &l
}

// fill records every link as taken.
func (l *links) fill() {
	for i := 0; i < len(l.ends); i += 2 {
		l.taken.Add(l.key(l.ends[i], l.ends[i+1]))
	}
}

func (l *links) key(u, v int32) uint64 { return pairKey(u, v, l.nodes, l.paired) }

func pairKey(u, v int32, nodes uint64, paired bool) uint64 {
	if paired {
		u, v = min(u, v), max(u, v)
	}
	return uint64(u)*nodes + uint64(v)
}

// span returns a group's part of ends, and the bit that confines a random index to receivers.
func (l *links) span(g group) (ends []int32, receiver uint64) {
	if !g.symmetric {
		receiver = 1
	}
	return l.ends[2*g.first : 2*g.last], receiver
}

// pick turns one random word into two indices below size. Any bias is harmless, since picking the
// same two again undoes a swap.
func pick(word, size, receiver uint64) (i, j uint64) {
	return word>>32*size>>32 | receiver, word&(1<<32-1)*size>>32 | receiver
}

// sweep attempts one swap for each link, and returns how many it made. A swap turns a-b and c-d
// into a-d and c-b unless that makes a loop or repeats a link. A refused swap still counts as an
// attempt: otherwise graphs that allow more swaps would be drawn more often.
func (l *links) sweep(ctx context.Context, state uint64, cycles bool) (accepted int, err error) {
	unchecked := 0
	for _, g := range l.groups {
		for left := g.last - g.first; left > 0; left -= attemptsPerCheck {
			attempts := min(left, attemptsPerCheck)
			if l.taken.Bits != nil {
				accepted += l.swapInBits(g, attempts, state, cycles && !g.symmetric)
			} else {
				accepted += l.swapInTable(g, attempts, state, cycles && !g.symmetric)
			}
			state += uint64(attempts) * weyl
			if unchecked += attempts; unchecked >= attemptsPerCheck {
				if unchecked = 0; ctx.Err() != nil {
					return 0, ctx.Err()
				}
			}
		}
	}
	return accepted, ctx.Err()
}

func (l *links) swapInBits(g group, attempts int, state uint64, cycles bool) (accepted int) {
	ends, receiver := l.span(g)
	taken, nodes, paired := l.taken.Bits, l.nodes, l.paired
	for range attempts {
		state += weyl
		i, j := pick(scramble(state), uint64(len(ends)), receiver)
		a, b, c, d := ends[i^1], ends[i], ends[j^1], ends[j]
		if a == d || b == c {
			if cycles && l.reverseCycle(g, i, j) {
				accepted++
			}
			continue
		}
		ad, cb := pairKey(a, d, nodes, paired), pairKey(c, b, nodes, paired)
		if (taken[ad>>6]>>(ad&63)|taken[cb>>6]>>(cb&63))&1 != 0 {
			continue
		}
		ab, cd := pairKey(a, b, nodes, paired), pairKey(c, d, nodes, paired)
		taken[ad>>6] ^= 1 << (ad & 63)
		taken[cb>>6] ^= 1 << (cb & 63)
		taken[ab>>6] ^= 1 << (ab & 63)
		taken[cd>>6] ^= 1 << (cd & 63)
		ends[i], ends[j] = d, b
		accepted++
	}
	return accepted
}

// swapInTable makes the same swaps as swapInBits.
func (l *links) swapInTable(g group, attempts int, state uint64, cycles bool) (accepted int) {
	ends, receiver := l.span(g)
	var picks [batch][2]uint64
	var nodes [batch][4]int32
	for ; attempts > 0; attempts -= batch {
		size := min(attempts, batch)
		for n := range size {
			state += weyl
			i, j := pick(scramble(state), uint64(len(ends)), receiver)
			picks[n], nodes[n] = [2]uint64{i, j}, [4]int32{ends[i^1], ends[i], ends[j^1], ends[j]}
		}
		fetched := uint64(0)
		for _, n := range nodes[:size] {
			fetched += l.taken.Touch(l.key(n[0], n[1])) + l.taken.Touch(l.key(n[2], n[3])) +
				l.taken.Touch(l.key(n[0], n[3])) + l.taken.Touch(l.key(n[2], n[1]))
		}
		l.fetched += fetched
		for _, p := range picks[:size] {
			i, j := p[0], p[1]
			switch a, b, c, d := ends[i^1], ends[i], ends[j^1], ends[j]; {
			case a == d || b == c:
				if cycles && l.reverseCycle(g, i, j) {
					accepted++
				}
			case !l.taken.Has(l.key(a, d)) && l.taken.Add(l.key(c, b)):
				l.taken.Remove(l.key(a, b))
				l.taken.Remove(l.key(c, d))
				l.taken.Add(l.key(a, d))
				ends[i], ends[j] = d, b
				accepted++
			}
		}
	}
	return accepted
}

// cycle returns where in l.ends the receivers of a->b, b->c and c->a are, if the group's ends i
// and j belong to two links of such a cycle.
func (l *links) cycle(g group, i, j uint64) (at [3]int, found bool) {
	ab, bc := 2*g.first+int(i), 2*g.first+int(j)
	if l.ends[ab] != l.ends[bc-1] {
		ab, bc = bc, ab
	}
	a, c := l.ends[ab-1], l.ends[bc]
	if l.groupOf != nil {
		g = l.groups[l.groupOf[c]]
	}
	link := g.first + sort.Search(g.last-g.first, func(n int) bool { return l.ends[2*(g.first+n)] >= c })
	for ; link < g.last && l.ends[2*link] == c; link++ {
		if l.ends[2*link+1] == a {
			return [3]int{ab, bc, 2*link + 1}, true
		}
	}
	return at, false
}

// reverseCycle turns a 3-cycle round, which no sequence of swaps may be able to do.
func (l *links) reverseCycle(g group, i, j uint64) bool {
	at, found := l.cycle(g, i, j)
	if !found {
		return false
	}
	b, c, a := l.ends[at[0]], l.ends[at[1]], l.ends[at[2]]
	if !l.paired {
		if l.taken.Has(l.key(b, a)) || l.taken.Has(l.key(c, b)) || l.taken.Has(l.key(a, c)) {
			return false
		}
		for _, edge := range [3][2]int32{{a, b}, {b, c}, {c, a}} {
			l.taken.Remove(l.key(edge[0], edge[1]))
			l.taken.Add(l.key(edge[1], edge[0]))
		}
	}
	l.ends[at[0]], l.ends[at[1]], l.ends[at[2]] = c, a, b
	return true
}
