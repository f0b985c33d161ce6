package null

import (
	"context"
	"math/bits"

	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/keyset"
)

const stepsPerCheck = 256

// walker makes the moves of a Reciprocal chain by the Metropolis rule, with the distance from a
// target census as the energy.
type walker struct {
	*chain
	standing
	triads, quads *target
	tracker       *tracker
	state         uint64
	steps         int
	move          move // the latest proposed
}

// standing is the current graph's census, as far as it is followed, and its energies.
type standing struct {
	count3           triadChange
	count4           quadChange
	energy3, energy4 float64
}

func (s *standing) matched() bool { return s.energy3 == 0 && s.energy4 == 0 }

// move is a swap or the reversal of a cycle: edits of pairs, and the ends that change with them.
type move struct {
	edits        [4]edit
	at           [3]int
	before, then [3]int32
	pairs, ends  int
}

// shuffle replaces the links by those of a Reciprocal sample, and returns it.
func (w *walker) shuffle(ctx context.Context) (*graph.Graph, error) {
	if w.links != nil {
		// Steps move the links without telling their set.
		w.links.taken = keyset.New(w.links.nodes*w.links.nodes, len(w.links.ends)/2)
		w.links.fill()
	}
	return w.Next(ctx)
}

// startAt prepares to step from the current links, of which start is the graph.
func (w *walker) startAt(ctx context.Context, start *graph.Graph) (err error) {
	if w.tracker == nil {
		if w.tracker, err = newTracker(start.NumNodes()); err != nil {
			return err
		}
	}
	clear(w.tracker.state)
	clear(w.tracker.joined)
	for _, g := range w.links.groups {
		ends, _ := w.links.span(g)
		for i := 0; i < len(ends); i += 2 {
			w.tracker.set(ends[i], ends[i+1], stateOf(g))
		}
	}
	if err := w.triads.count(ctx, start, w.count3[:]); err != nil {
		return err
	}
	w.state, w.energy3 = w.random.Uint64(), w.triads.energy(w.count3[:])
	if w.quads != nil {
		err = w.quads.count(ctx, start, w.count4[:])
		w.energy4 = w.quads.energy(w.count4[:])
	}
	return err
}

func stateOf(g group) uint8 {
	if g.symmetric {
		return both
	}
	return forward
}

func (w *walker) word() uint64 {
	w.state += weyl
	return scramble(w.state)
}

// propose picks a move, and reports whether it keeps the graph simple.
func (w *walker) propose() bool {
	l, m := w.links, &w.move
	// There are at most two groups: the one-way pairs, then the mutual.
	g := l.groups[0]
	if link, _ := bits.Mul64(w.word(), uint64(len(l.ends)/2)); int(link) >= g.last {
		g = l.groups[1]
	}
	ends, receiver := l.span(g)
	p := pickFrom(w.word(), uint64(len(ends)), receiver)
	a, b, c, d, state := ends[p.i^1], ends[p.i], ends[p.j^1], ends[p.j], stateOf(g)
	if a != d && b != c {
		if w.tracker.states(a)[d]|w.tracker.states(c)[b] != unjoined {
			return false
		}
		m.edits = [4]edit{{a, b, state, unjoined}, {c, d, state, unjoined}, {a, d, unjoined, state}, {c, b, unjoined, state}}
		m.at, m.before, m.then = [3]int{2*g.first + int(p.i), 2*g.first + int(p.j)}, [3]int32{b, d}, [3]int32{d, b}
		m.pairs, m.ends = 4, 2
		return true
	}
	if g.symmetric {
		return false
	}
	at, found := l.cycle(g, p)
	if found {
		b, c, a = l.ends[at[0]], l.ends[at[1]], l.ends[at[2]]
		back := reversed(forward)
		m.edits = [4]edit{{a, b, forward, back}, {b, c, forward, back}, {c, a, forward, back}}
		m.at, m.before, m.then, m.pairs, m.ends = at, [3]int32{b, c, a}, [3]int32{c, a, b}, 3, 3
	}
	return found
}

// step proposes a move and reports whether it was made. Most are refused on their triangles alone,
// before the dearer count of 4 nodes; two Metropolis tests in a row keep the same distribution as
// one on the summed energy.
func (w *walker) step(ctx context.Context, coldness3, coldness4 float64) (bool, error) {
	if w.steps++; w.steps%stepsPerCheck == 0 && ctx.Err() != nil {
		return false, ctx.Err()
	}
	if !w.propose() {
		return false, nil
	}
	m, count3 := &w.move, w.count3
	for _, e := range m.edits[:m.pairs] {
		w.tracker.triangles(e, w.triads.table, &count3)
		w.tracker.set(e.u, e.v, e.to)
	}
	energy3 := w.triads.energy(count3[:])
	if !w.accepts(coldness3 * (energy3 - w.energy3)) {
		w.revert(m)
		return false, nil
	}
	if w.quads != nil {
		w.revert(m)
		count4 := w.count4
		for _, e := range m.edits[:m.pairs] {
			w.tracker.quads(e, w.quads.table, &count4)
			w.tracker.set(e.u, e.v, e.to)
		}
		energy4 := w.quads.energy(count4[:])
		if !w.accepts(coldness4 * (energy4 - w.energy4)) {
			w.revert(m)
			return false, nil
		}
		w.count4, w.energy4 = count4, energy4
	}
	w.count3, w.energy3 = count3, energy3
	for n, at := range m.at[:m.ends] {
		w.links.ends[at] = m.then[n]
	}
	return true, nil
}

func (w *walker) accepts(cost float64) bool { return cost <= 0 || w.random.ExpFloat64() > cost }

func (w *walker) revert(m *move) {
	for _, e := range m.edits[:m.pairs] {
		w.tracker.set(e.u, e.v, e.from)
	}
}

// undo takes back a move that was made, all but its effect on the standing.
func (w *walker) undo(m *move) {
	w.revert(m)
	for n, at := range m.at[:m.ends] {
		w.links.ends[at] = m.before[n]
	}
}
