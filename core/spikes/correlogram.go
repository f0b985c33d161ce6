package spikes

import (
	"context"
	"math"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/pool"
	"github.com/motifex/motifex/core/internal/rng"
)

// Correlograms holds two tables of shape (sender, receiver, lag). Their difference is the
// jitter-corrected correlogram. A unit's entries with itself are zero.
type Correlograms struct {
	Raw, Jittered []float64
}

// Correlate returns the cross-correlogram of every ordered pair of units, in coincidences per
// spike:
//
//	CCG_AB(τ) = Σ_trials Σ_t x_A(t) x_B(t+τ) / (M θ(τ) √(λ_A λ_B))
//
// for M trials, rates λ in Hz, and θ(τ) the length of a trial less τ, in seconds. A pair with a
// silent unit gives zeros. Time is proportional to the coincidences plus the size of the tables.
func Correlate(ctx context.Context, t Trains, o Options) (Correlograms, error) {
	if err := o.check(t); err != nil {
		return Correlograms{}, err
	}
	units, lags := t.units(), o.MaxLag+1
	if units*units*lags > MaxValues {
		return Correlograms{}, core.Errorf(core.ErrLimit, "the correlograms of %d units at %d lags are past the limit of %d values; take fewer units, or find connections without keeping correlograms", units, lags, MaxValues)
	}
	c, tables := newCorrelator(t, o), Correlograms{make([]float64, units*units*lags), make([]float64, units*units*lags)}
	err := c.eachPair(ctx, func(_ int, p pair) {
		at, perSpike := (p.sender*units+p.receiver)*lags, c.perSpike(p)
		for lag, taper := range c.taper {
			tables.Raw[at+lag] = float64(p.observed[lag]) * taper * perSpike
			tables.Jittered[at+lag] = p.expected[lag] * taper * perSpike
		}
	})
	return tables, err
}

// pair is the coincidences of two units by lag. Its slices are reused for the next pair.
type pair struct {
	sender, receiver int
	observed         []uint32
	expected         []float64
}

type correlator struct {
	Options
	trains Trains
	kept   [][]trialSpikes // nil without the entropy filter
	taper  []float64       // makes up for the bins that a lag pushes out of the trial
	index  *index
	spread spread
}

func newCorrelator(t Trains, o Options) *correlator {
	c := &correlator{Options: o, trains: t, taper: make([]float64, o.MaxLag+1)}
	if o.MinEntropy > 0 {
		c.trains, c.kept = filterEntropy(t, o.MinEntropy)
	}
	for lag := range c.taper {
		c.taper[lag] = float64(t.Bins) / float64(t.Bins-lag)
	}
	return c
}

// perSpike turns tapered coincidences into the correlogram: trials and seconds cancel out.
func (c *correlator) perSpike(p pair) float64 {
	a, b := len(c.trains.of(p.sender)), len(c.trains.of(p.receiver))
	if c.kept != nil {
		a, b = sharedSpikes(c.kept[p.sender], c.kept[p.receiver])
	}
	return 1 / math.Sqrt(float64(a)*float64(b))
}

// eachPair calls visit, from several workers, for every ordered pair that has a coincidence,
// observed or expected. One sender's pairs come from one worker, in order.
func (c *correlator) eachPair(ctx context.Context, visit func(worker int, p pair)) error {
	units := c.trains.units()
	err := pool.For(ctx, 2, func(_, task int) error {
		if task == 0 {
			c.index = newIndex(c.trains, 1, len(c.taper)).fill(ctx, c.trains, 0, c.trains.Bins)
		} else if c.Jitter == ExactJitter {
			c.spread = newSpread(ctx, c.trains, c.Options)
		}
		return nil
	})
	if err != nil || units == 0 {
		return err
	}
	progress, block := core.ProgressOf(ctx), units
	progress.Expect(int64(units))
	if c.sampled() {
		progress.Expect(int64(units * c.Samples))
		block = max(1, sampledValues/(units*c.index.stride))
	}
	rows := make([]*senderRows, pool.Workers(ctx, units))
	for first := 0; first < units && err == nil; first += block {
		senders := min(block, units-first)
		sums := make([][]uint64, senders)
		if c.sampled() {
			if err = c.sample(ctx, first, sums); err != nil {
				break
			}
		}
		err = pool.For(ctx, senders, func(worker, i int) error {
			if rows[worker] == nil {
				rows[worker] = c.newRows()
			}
			rows[worker].visit(ctx, first+i, sums[i], func(p pair) { visit(worker, p) })
			progress.Advance(1)
			return nil
		})
	}
	return err
}

// sampledValues bounds the sums held for sampled jitter. Past it senders are taken in blocks, and
// the same surrogates are drawn again for each block.
var sampledValues = 1 << 25

// sample sums the coincidences of the senders from first on over all surrogates.
func (c *correlator) sample(ctx context.Context, first int, sums [][]uint64) error {
	t, units := c.trains, c.trains.units()
	surrogate, x := Trains{t.Trials, t.Bins, t.Offsets, make([]int64, len(t.Slots))}, newIndex(t, 1, len(c.taper))
	jitterers := make([]jitterer, pool.Workers(ctx, units))
	for i := range sums {
		sums[i] = make([]uint64, units*x.stride)
	}
	for sample := range c.Samples {
		err := pool.For(ctx, units, func(worker, unit int) error {
			j, moved := &jitterers[worker], surrogate.of(unit)
			j.method, j.bins, j.window, j.history = c.Jitter, int64(t.Bins), int64(c.Window), int64(c.History)
			j.random = rng.New(rng.Derive(c.Seed, uint64(sample)), uint64(unit))
			t.eachTrial(unit, func(_ int, slots []int64) {
				j.draw(moved, slots)
				moved = moved[len(slots):]
			})
			return nil
		})
		if err != nil {
			return err
		}
		x.fill(ctx, surrogate, 0, t.Bins)
		err = pool.For(ctx, len(sums), func(_, i int) error {
			count(x, surrogate.of(first+i), sums[i], ctx.Done())
			core.ProgressOf(ctx).Advance(1)
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// senderRows is one worker's space for the coincidences of one sender with every unit.
type senderRows struct {
	*correlator
	observed []uint32
	windows  [][]uint32 // for each part of the spread
	expected []float64
}

func (c *correlator) newRows() *senderRows {
	units := c.trains.units()
	r := &senderRows{correlator: c, observed: make([]uint32, units*c.index.stride), expected: make([]float64, len(c.taper))}
	for _, part := range c.spread {
		r.windows = append(r.windows, make([]uint32, units*part.index.stride))
	}
	return r
}

// visit goes through one sender's pairs; sums are its coincidences over the samples, if any.
func (r *senderRows) visit(ctx context.Context, sender int, sums []uint64, visit func(p pair)) {
	slots := r.trains.of(sender)
	clear(r.observed)
	count(r.index, slots, r.observed, ctx.Done())
	for i, part := range r.spread {
		clear(r.windows[i])
		count(part.index, slots, r.windows[i], ctx.Done())
	}
	for receiver := range r.trains.units() {
		if receiver == sender || ctx.Err() != nil {
			continue
		}
		p, some := pair{sender, receiver, row(r.index, r.observed, receiver), r.expected}, false
		for i, part := range r.spread {
			some = part.add(p.expected, row(part.index, r.windows[i], receiver)) || some
		}
		if sums != nil {
			for lag, sum := range row(r.index, sums, receiver) {
				p.expected[lag] = float64(sum) / float64(r.Samples)
				some = some || sum > 0 || p.observed[lag] > 0
			}
		}
		if some {
			visit(p)
			clear(p.expected)
		}
	}
}
