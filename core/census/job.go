package census

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/canon"
	"github.com/motifex/motifex/core/internal/pool"
	"github.com/motifex/motifex/core/motif"
)

// Job is a census that can be counted in shards, on any machines and in any order. It is safe for
// concurrent use.
type Job struct {
	host     *host
	memory   int64
	seeds    func() []seed
	profiles func() *profiles
}

// Partial is the share of some shards in a census. Its sums are not counts, and may be negative.
// They depend on how this release splits the work: ShardVersion says which can be added.
type Partial struct {
	Classes []motif.Code // in order
	Sums    []int64
	Pairs   float64 // the size of the sums before they were taken modulo 2^64
}

// ShardVersion changes whenever the Partial of a given shard does.
const ShardVersion = 1

// NewJob prepares the census of g's subgraphs of k nodes. It refuses at once a job whose total is
// sure to overflow, or that is not expected to fit in memory.
func NewJob(ctx context.Context, g *graph.Graph, k int, options Options) (*Job, error) {
	h, err := newHost(g, k, options)
	if err != nil {
		return nil, err
	}
	// A node with any k-1 of its later neighbours is a connected subgraph, and no two are the same.
	if stars := h.countStars(); stars >= math.MaxInt64 {
		return nil, core.Errorf(core.ErrOverflow, "with up to %d neighbours to a node, there are at least %.3g subgraphs of %d nodes, which overflows a 64-bit count; %s",
			h.maxDegree(), stars, k, overflowRemedy)
	}
	if err := h.checkMemory(ctx, newBudget(options.Memory)); err != nil {
		return nil, err
	}
	return &Job{
		host: h, memory: options.Memory,
		seeds:    sync.OnceValue(func() []seed { return h.seeds(k - 3) }),
		profiles: sync.OnceValue(func() *profiles { return newProfiles(h) }),
	}, nil
}

const overflowRemedy = "sample the census, or use a smaller k"

func (h *host) countStars() (stars float64) {
	for u := int32(0); int(u) < h.nodes() && h.degree(u) > 100; u++ { // Smaller ones cannot matter.
		leaves, _ := h.later(u)
		ways := 1.0
		for i := range h.k - 1 {
			ways *= float64(max(0, len(leaves)-i)) / float64(i+1)
		}
		stars += ways
	}
	return stars
}

// Shard counts one of so many shards, which take about equally long.
func (j *Job) Shard(ctx context.Context, shard, shards int) (*Partial, error) {
	if shard < 0 || shard >= shards || shards > 1<<16 {
		return nil, core.Errorf(core.ErrInput, "shard %d of %d does not exist; number them from 0, and make at most 65,536", shard, shards)
	}
	l := newLedger(j.host, newBudget(j.memory))
	pairs, err := j.gather(ctx, l, shard, shards)
	if err != nil {
		return nil, err
	}
	return l.partial(ctx, pairs)
}

// Add returns the sum of partials.
func (j *Job) Add(ctx context.Context, partials []*Partial) (*Partial, error) {
	l, pairs, err := j.restore(ctx, partials)
	if err != nil {
		return nil, err
	}
	return l.partial(ctx, pairs)
}

// Solve returns the census, given partials that together hold every shard once.
func (j *Job) Solve(ctx context.Context, partials []*Partial) (*Census, error) {
	l, pairs, err := j.restore(ctx, partials)
	if err != nil {
		return nil, err
	}
	return j.finish(ctx, l, pairs, newStage(ctx, 1))
}

func (l *ledger) partial(ctx context.Context, pairs float64) (*Partial, error) {
	groups := make([][]account, len(l.tables))
	for i := range l.tables {
		groups[i] = slices.DeleteFunc(l.tables[i].slots, func(entry account) bool { return entry.sum == 0 })
	}
	classes, sums, err := sortAccounts(ctx, groups)
	return &Partial{classes, sums, pairs}, err
}

func (j *Job) restore(ctx context.Context, partials []*Partial) (l *ledger, pairs float64, err error) {
	h := j.host
	l = newLedger(h, newBudget(j.memory))
	t, pace := l.newTeller(h), pacer{ctx: ctx}
	for _, p := range partials {
		if len(p.Sums) != len(p.Classes) {
			return nil, 0, core.Errorf(core.ErrInput, "a partial census has %d classes and %d sums; count that shard again", len(p.Classes), len(p.Sums))
		}
		pairs += p.Pairs
		for i, class := range p.Classes {
			var g canon.Graph
			t.coder.Decode(canon.Code(class), &g)
			shape := g.Shape.Undirected()
			if shape&^shapeOfJoins(1<<canon.NumPairs(h.k)-1) != 0 || !shape.Connected(canon.AllNodes(h.k)) || t.coder.Encode(&g) != canon.Code(class) {
				return nil, 0, core.Errorf(core.ErrInput, "a partial census holds a class that is not of this job; count that shard again")
			}
			t.creditClass(canon.Code(class), shape.Joined(), uint64(p.Sums[i]))
			if err := pace.spend(64); err != nil {
				return nil, 0, err
			}
		}
	}
	return l, pairs, t.flush()
}

// gather adds a shard's sums, cliques and rings to l.
func (j *Job) gather(ctx context.Context, l *ledger, shard, shards int) (pairs float64, err error) {
	h := j.host
	counters := []func(context.Context, *host, *teller) rootCounter{newCliqueCounter}
	switch h.k {
	case 4, 5:
		counters = append(counters, newShortRingCounter)
	case 6, 7:
		counters = append(counters, newChordlessCounter)
	}
	var stages []*stage
	for range counters {
		stages = append(stages, newStage(ctx, 1))
	}
	if h.k > 3 {
		if pairs, err = j.addSums(ctx, l, share(j.seeds(), shard, shards)); err != nil {
			return 0, err
		}
	}
	for i, create := range counters {
		if err := h.countFromRoots(ctx, l, shard, shards, create, stages[i]); err != nil {
			return 0, err
		}
	}
	return pairs, nil
}

func (j *Job) addSums(ctx context.Context, l *ledger, seeds []seed) (pairs float64, err error) {
	h, stage := j.host, newStage(ctx, 7)
	defer stage.finish()
	// A larger plan folds each class fewer times, which matters only when folding is costly.
	room := int64(smallJob)
	if h.k > 5 && len(h.neighbor) > 1<<10 {
		room = min(max(l.budget.limit()/8, room), 2<<30)
	}
	summers := newPerWorker(core.Threads(ctx), func() *summer { return newSummer(ctx, h, j.profiles(), l.newTeller(h)) })
	for total := totalCost(seeds); len(seeds) > 0; {
		lots, left, err := h.plan(ctx, seeds, room)
		if err != nil {
			return 0, err
		}
		sets := 1.0
		for _, lot := range lots {
			sets += float64(lot.sets)
		}
		perSet := float64(totalCost(seeds)-totalCost(left)) / float64(total) / sets
		err = pool.For(ctx, len(lots), func(worker, task int) error {
			defer func() { lots[task] = lot{} }()
			return summers.get(worker).addLot(lots[task], func(sets int64) { stage.advance(float64(sets) * perSet) })
		})
		if err != nil {
			return 0, err
		}
		seeds = left
	}
	for _, s := range summers.used() {
		pairs += s.pairs
		err = cmp.Or(err, s.teller.flush())
	}
	return pairs, err
}

// rootCounter counts a kind of subgraph that has one root.
type rootCounter interface {
	countFrom(root int32) error
	flush() error
}

func (h *host) countFromRoots(ctx context.Context, l *ledger, shard, shards int, create func(context.Context, *host, *teller) rootCounter, stage *stage) error {
	defer stage.finish()
	roots := (h.nodes() - shard + shards - 1) / shards
	run := 1 + roots/2048
	if h.k <= 3 {
		run += 32
	}
	tasks := (roots + run - 1) / run
	counters := newPerWorker(core.Threads(ctx), func() *rootCounter {
		counter := create(ctx, h, l.newTeller(h))
		return &counter
	})
	err := pool.For(ctx, tasks, func(worker, task int) error {
		counter := *counters.get(worker)
		for i := task * run; i < min(roots, (task+1)*run); i++ {
			if err := counter.countFrom(int32(i*shards + shard)); err != nil {
				return err
			}
		}
		stage.advance(1 / float64(tasks))
		return nil
	})
	if err != nil {
		return err
	}
	used := counters.used()
	return pool.For(ctx, len(used), func(_, task int) error { return (*used[task]).flush() })
}

func (j *Job) finish(ctx context.Context, l *ledger, pairs float64, stage *stage) (*Census, error) {
	defer stage.finish()
	// Below this no sum has wrapped, and neither can a count: all but cliques and rings are
	// among the pairs, and those are too slow to find for their number to come near.
	if pairs >= 0.999*math.MaxInt64 {
		return nil, core.Errorf(core.ErrOverflow, "the sums of this census reach %.3g, which overflows a 64-bit count; %s", pairs, overflowRemedy)
	}
	solved, err := j.host.solve(ctx, l, stage)
	if err != nil {
		return nil, err
	}
	classes, counts, err := sortAccounts(ctx, solved)
	if err != nil {
		return nil, err
	}
	c := &Census{K: j.host.k, Classes: classes, Counts: counts}
	for _, count := range counts {
		if c.Total += count; c.Total < 0 {
			return nil, core.Errorf(core.ErrOverflow, "the total of this census overflows a 64-bit count; %s", overflowRemedy)
		}
	}
	return c, nil
}
