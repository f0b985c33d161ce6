package census

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/canon"
	"github.com/motifex/motifex/core/internal/pool"
)

// solver turns sums into counts.
type solver struct {
	*host
	*teller
	pacer
	outlines map[uint32]*outline
}

// outline is what the equations need of an undirected shape.
type outline struct {
	unjoined uint64   // r: the unjoined pairs that the rest stay connected without
	joined   uint32   // the joined pairs of that sort whose two nodes both touch the rest
	chords   []uint32 // for each ring through all nodes, if k is 4 or 5: the pairs outside it
}

// solve replaces the sums in l by counts, from the densest classes down, and returns the
// accounts that are not zero.
func (h *host) solve(ctx context.Context, l *ledger, stage *stage) ([][]account, error) {
	solvers := newPerWorker(core.Threads(ctx), func() *solver {
		return &solver{h, l.newTeller(h), pacer{ctx: ctx}, map[uint32]*outline{}}
	})
	accounts := 1
	for i := range l.tables {
		accounts += l.tables[i].used
	}
	solved := make([][]account, 0, len(l.tables))
	for joined := canon.NumPairs(h.k); joined >= h.k-1; joined-- {
		tables := l.level(joined)
		results := make([][]account, len(tables))
		err := pool.For(ctx, len(tables), func(worker, task int) (err error) {
			if t := &tables[task]; t.used > 0 {
				stage.advance(float64(t.used) / float64(accounts))
				results[task], err = solvers.get(worker).solveTable(t)
			}
			return err
		})
		for _, s := range solvers.used() {
			err = cmp.Or(err, s.flush())
		}
		if err != nil {
			return nil, err
		}
		solved = append(solved, results...)
	}
	return solved, nil
}

func (s *solver) solveTable(t *table) ([]account, error) {
	solved := t.slots[:0]
	var g canon.Graph
	for _, entry := range t.slots {
		if entry.sum == 0 {
			continue
		}
		if err := s.spend(256); err != nil {
			return nil, err
		}
		s.coder.Decode(entry.code, &g)
		o := s.outlineOf(g.Shape)
		count := entry.sum
		if o.unjoined > 1 {
			count /= o.unjoined
		}
		if int64(entry.sum) < 0 || count*max(o.unjoined, 1) != entry.sum {
			return nil, fmt.Errorf("the census failed its own check (a sum of %d, to be divided by %d): a shard is missing or repeated, or this is a fault in motifex", int64(entry.sum), o.unjoined)
		}
		for pairs := o.joined; pairs != 0; pairs &= pairs - 1 {
			s.creditWithout(&g, pairs&-pairs, -count)
		}
		for _, chords := range o.chords {
			s.creditWithout(&g, chords, -count)
		}
		solved = append(solved, account{entry.code, count})
	}
	// A copy lets the larger table go.
	solved = append([]account(nil), solved...)
	s.ledger.discard(len(t.slots))
	t.slots = nil
	return solved, s.err
}

// creditWithout credits the class of g with some pairs unjoined.
func (s *solver) creditWithout(g *canon.Graph, pairs uint32, sum uint64) {
	sparser := *g
	for ; pairs != 0; pairs &= pairs - 1 {
		pair := canon.Pairs[bits.TrailingZeros32(pairs)]
		sparser.Join(int(pair[0]), int(pair[1]), 0, 0)
	}
	s.credit(&sparser, sum)
}

func (s *solver) outlineOf(shape canon.Shape) *outline {
	shape = shape.Undirected()
	joins := joinsOfShape(shape)
	if o := s.outlines[joins]; o != nil {
		return o
	}
	o := new(outline)
	for n, pair := range canon.Pairs[:canon.NumPairs(s.k)] {
		rest := canon.AllNodes(s.k) &^ (1<<pair[0] | 1<<pair[1])
		switch {
		case shape.Row(int(pair[0]))&rest == 0 || shape.Row(int(pair[1]))&rest == 0 || !shape.Connected(rest):
		case joins>>n&1 == 0:
			o.unjoined++
		default:
			o.joined |= 1 << n
		}
	}
	for _, ring := range shortRings[s.k] {
		if joins&ring == ring && joins != ring {
			o.chords = append(o.chords, joins&^ring)
		}
	}
	s.outlines[joins] = o
	return o
}

// shortRings lists, for the k whose rings are counted with their chords, every ring through k nodes.
var shortRings = func() (rings [canon.MaxK + 1][]uint32) {
	for _, k := range []int{4, 5} {
		for joins := range uint32(1) << canon.NumPairs(k) {
			// On so few nodes, two neighbours each can only be one ring.
			shape, regular := shapeOfJoins(joins), true
			for node := range k {
				regular = regular && bits.OnesCount8(shape.Row(node)) == 2
			}
			if regular {
				rings[k] = append(rings[k], joins)
			}
		}
	}
	return rings
}()
