package census

import (
	"context"
	"slices"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/canon"
	"github.com/motifex/motifex/core/internal/memory"
	"github.com/motifex/motifex/core/internal/pool"
	"github.com/motifex/motifex/core/motif"
)

// Participation counts how often each node takes each role in each class that occurs. Roles that
// a symmetry exchanges are one role, numbered as the first of them.
type Participation struct {
	Classes []motif.Code
	Class   []int32 // for each row, a position in Classes
	Role    []int32 // for each row
	Counts  []int64 // rows by nodes
}

// Participate returns each node's part in the census. It visits every subgraph.
func Participate(ctx context.Context, g *graph.Graph, k int, options Options) (*Participation, error) {
	census, err := Count(core.WithProgress(ctx, nil), g, k, options)
	if err != nil {
		return nil, err
	}
	n, budget := g.NumNodes(), newBudget(options.Memory)
	// Each worker has a table, and the caller a copy.
	if bytes := 8 * float64(n) * float64(k*len(census.Classes)) * float64(core.Threads(ctx)+1); !budget.fits(bytes) {
		return nil, core.Errorf(core.ErrLimit, "%d nodes by %d classes need up to %s, past the %s of memory that may be used; use fewer colours or threads, or a smaller k",
			n, len(census.Classes), memory.Format(bytes), memory.Format(float64(budget.limit())))
	}
	result := &Participation{Classes: census.Classes}
	rowOfRole := make([][canon.MaxK]int, len(census.Classes))
	for i, class := range census.Classes {
		pattern, err := motif.Decode(k, class)
		if err != nil {
			return nil, err
		}
		for role, first := range pattern.Orbits() {
			if role == first {
				rowOfRole[i][role] = len(result.Role)
				result.Class, result.Role = append(result.Class, int32(i)), append(result.Role, int32(role))
			}
			rowOfRole[i][role] = rowOfRole[i][first]
		}
	}
	h, err := newHost(g, k, options)
	if err != nil {
		return nil, err
	}
	workers := newPerWorker(core.Threads(ctx), func() *participant {
		return &participant{
			walker: newWalker(h), pacer: pacer{ctx: ctx}, coder: h.newCoder(k), classes: census.Classes, rowOfRole: rowOfRole,
			counts: make([]int64, len(result.Role)*n), offsets: map[wiring]*[canon.MaxK]int{},
		}
	})
	runs := cut(h.seeds(k-1), 1024)
	err = pool.Tracked(ctx, len(runs), func(worker, task int) error {
		p := workers.get(worker)
		return p.visitAll(runs[task], k-1, p.addChildren)
	})
	if err != nil {
		return nil, err
	}
	result.Counts = workers.get(0).counts
	merged := make([]int64, n)
	for row := range result.Role {
		clear(merged)
		for _, p := range workers.used() {
			for u, count := range p.counts[row*n:][:n] {
				merged[h.original[u]] += count
			}
		}
		copy(result.Counts[row*n:], merged)
	}
	return result, nil
}

type participant struct {
	*walker
	pacer
	coder     canon.Coder
	classes   []motif.Code
	rowOfRole [][canon.MaxK]int
	offsets   map[wiring]*[canon.MaxK]int // where in counts the row of each position starts
	counts    []int64
	counter   counter
	bins      []bin
	lastRow   []int // by label
}

func (p *participant) addChildren() error {
	children := p.extensions()
	p.bins = p.byLabel(children, &p.counter, p.bins)
	p.lastRow = grown(p.lastRow, len(p.labels))
	for _, b := range p.bins {
		offsets := p.offsetsOf(p.childWiring(b.value))
		for position, u := range p.set[:p.size] {
			p.counts[offsets[position]+int(u)] += int64(b.count)
		}
		p.lastRow[b.value] = offsets[p.size]
	}
	counts, lastRow, labelOf := p.counts, p.lastRow, p.labelOf
	for _, x := range children {
		counts[lastRow[labelOf[x]]+int(x)]++
	}
	return p.spend(4*len(children) + 200)
}

func (p *participant) offsetsOf(key wiring) *[canon.MaxK]int {
	if offsets := p.offsets[key]; offsets != nil {
		return offsets
	}
	var g canon.Graph
	p.unpack(key, p.k, &g)
	class, _ := slices.BinarySearchFunc(p.classes, motif.Code(p.coder.Encode(&g)), motif.Code.Compare)
	offsets, order := new([canon.MaxK]int), p.coder.Order()
	for role, position := range order[:p.k] {
		offsets[position] = p.rowOfRole[class][role] * p.nodes()
	}
	p.offsets[key] = offsets
	return offsets
}
