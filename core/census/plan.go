package census

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/canon"
	"github.com/motifex/motifex/core/internal/pool"
)

// The sets S of k-2 nodes are summed class by class, so that each worker needs one table, which
// stays in cache. A family is the children of one parent that share a wiring; the plan files each
// family under that wiring, and keeps only the parent.

// families are those of one wiring that one worker found.
type families struct {
	wiring  wiring
	parents []int32 // k-3 nodes each
	sets    int64
}

// lot is work for one table: families of one class, and the order that puts each in canonical form.
type lot struct {
	class canon.Code
	parts []part
	sets  int64
}

type part struct {
	families
	order canon.Order
}

type planner struct {
	*walker
	pacer
	filed   map[wiring]*families
	counter counter
	bins    []bin
}

const familiesBytes = 200

// file adds the families of the walker's set, and returns the memory that they took.
func (p *planner) file() (bytes int64, err error) {
	children := p.extensions()
	p.bins = p.byLabel(children, &p.counter, p.bins)
	for _, b := range p.bins {
		key := p.childWiring(b.value)
		f := p.filed[key]
		if f == nil {
			f = &families{wiring: key}
			p.filed[key] = f
			bytes += familiesBytes
		}
		f.parents, f.sets = append(f.parents, p.set[:p.size]...), f.sets+int64(b.count)
	}
	return bytes + int64(6*p.size*len(p.bins)), p.spend(len(children) + 200)
}

var errPlanFull = errors.New("the plan is full")

// plan files the families below as many seeds as fit in room, and returns the seeds left over.
func (h *host) plan(ctx context.Context, seeds []seed, room int64) (lots []lot, left []seed, err error) {
	planners := newPerWorker(core.Threads(ctx), func() *planner {
		return &planner{walker: newWalker(h), pacer: pacer{ctx: ctx}, filed: map[wiring]*families{}}
	})
	var used atomic.Int64
	// Runs of seeds keep a worker on one root, whose neighbours it then labels only once.
	run := 1
	if h.k <= 5 {
		run = min(64, 1+len(seeds)/256)
	}
	planned := make([]bool, (len(seeds)+run-1)/run)
	err = pool.For(ctx, len(planned), func(worker, task int) error {
		if used.Load() > room {
			return errPlanFull
		}
		planned[task] = true
		p, total := planners.get(worker), int64(0)
		defer func() { used.Add(total) }()
		return p.visitAll(seeds[task*run:min(len(seeds), (task+1)*run)], h.k-3, func() error {
			bytes, err := p.file()
			if total += bytes; total > 4*room {
				return core.Errorf(core.ErrLimit, "one edge lies in too many subgraphs to count them in the memory at hand; %s", alternatives)
			}
			return err
		})
	})
	if err != nil && !errors.Is(err, errPlanFull) {
		return nil, nil, err
	}
	for task, done := range planned {
		if !done {
			left = append(left, seeds[task*run:min(len(seeds), (task+1)*run)]...)
		}
	}
	lots, err = h.sortIntoLots(ctx, planners.used())
	return lots, left, err
}

// sortIntoLots groups families by class, splits classes that would hold up the other workers,
// and puts the largest lots first.
func (h *host) sortIntoLots(ctx context.Context, planners []*planner) ([]lot, error) {
	coder, pace := h.newCoder(h.k-2), pacer{ctx: ctx}
	classes, total := map[canon.Code][]part{}, int64(0)
	for _, p := range planners {
		for key, f := range p.filed {
			if err := pace.spend(200); err != nil {
				return nil, err
			}
			var g canon.Graph
			h.unpack(key, h.k-2, &g)
			class := coder.Encode(&g)
			classes[class] = append(classes[class], part{*f, coder.Order()})
			total += f.sets
		}
	}
	most := max(total/int64(24*core.Threads(ctx)), 2000)
	var lots []lot
	for class, parts := range classes {
		// The table is settled whenever the role of the last node changes.
		lastRole := func(p part) int { return slices.Index(p.order[:], uint8(h.k-3)) }
		slices.SortStableFunc(parts, func(a, b part) int { return lastRole(a) - lastRole(b) })
		current := lot{class: class}
		for _, whole := range parts {
			count := len(whole.parents) / (h.k - 3)
			pieces := int(min(whole.sets/most+1, int64(count)))
			for i := range pieces {
				if current.sets >= most {
					lots, current = append(lots, current), lot{class: class}
				}
				piece := whole
				piece.parents = whole.parents[count*i/pieces*(h.k-3) : count*(i+1)/pieces*(h.k-3)]
				piece.sets /= int64(pieces)
				current.parts, current.sets = append(current.parts, piece), current.sets+piece.sets
			}
		}
		lots = append(lots, current)
	}
	slices.SortFunc(lots, func(a, b lot) int { return cmp.Compare(b.sets, a.sets) })
	return lots, nil
}
