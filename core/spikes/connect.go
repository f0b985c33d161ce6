package spikes

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/mathext"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/fdr"
	"github.com/motifex/motifex/core/internal/pool"
)

// MaxConnections is the most connections that Connect returns.
const MaxConnections = 1 << 24

// Detection says which correlograms count as connections.
type Detection struct {
	MaxDelay  int     // an interval lies within lags 0 to MaxDelay, in bins; less than Options.MaxLag
	Threshold float64 // which |z| must exceed; Tang et al. use 4
}

// Connection is a sharp peak or trough in the corrected correlogram of Pre and Post.
type Connection struct {
	Pre, Post     int32
	Lag, Duration int32   // the interval's first lag and its length, in bins
	Strength      float64 // the corrected correlogram's mean over the interval; negative in a trough
	Z             float64

	// P is the two-sided Poisson probability of the interval's coincidences given those expected
	// under jitter, times the number of intervals searched. Unlike Z it knows how few the
	// coincidences are. Q is P adjusted by Benjamini and Hochberg over all ordered pairs.
	P, Q float64
}

// Connect returns the connections among the units, in order of (Pre, Post).
//
// For each duration it takes the moving average of the corrected correlogram (see [Correlate])
// over all lags, and scores the intervals that lie within MaxDelay by their distance z from its
// mean, in standard deviations. A pair's connection is its interval of greatest |z|. If both
// directions of a pair start at lag 0 they show the same coincidences, so the one of smaller |z|
// keeps only its best interval that starts later, if that is significant too.
func Connect(ctx context.Context, t Trains, o Options, d Detection) ([]Connection, error) {
	if err := o.check(t); err != nil {
		return nil, err
	}
	if d.MaxDelay < 0 || d.MaxDelay >= o.MaxLag {
		return nil, core.Errorf(core.ErrInput, "connections are sought up to %d bins, but lags end at %d; the lags must go further, to show what is usual", d.MaxDelay, o.MaxLag)
	}
	if !finite(d.Threshold) || d.Threshold < 0 {
		return nil, core.Errorf(core.ErrInput, "the threshold is %v; it must be 0 or more, and is usually 4", d.Threshold)
	}
	c := newCorrelator(t, o)
	candidates, err := c.candidates(ctx, d)
	if err != nil {
		return nil, err
	}
	connections := resolveZeroLag(candidates)
	adjust(connections, t.units())
	return connections, nil
}

// candidate is a pair's best connection, and what replaces it under the zero-lag rule.
type candidate struct {
	best  Connection
	later *Connection
}

// candidates returns each sender's candidates in order of receiver.
func (c *correlator) candidates(ctx context.Context, d Detection) ([][]candidate, error) {
	found := make([][]candidate, c.trains.units())
	scanners := make([]*scanner, pool.Workers(ctx, len(found)))
	for worker := range scanners {
		scanners[worker] = newScanner(d, c.taper)
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var total atomic.Int64
	err := c.eachPair(ctx, func(worker int, p pair) {
		s := scanners[worker]
		s.load(p)
		best := s.sharpest(0)
		if best.duration == 0 {
			return
		}
		entry := candidate{best: c.connection(p, best, d)}
		if best.lag == 0 {
			if later := s.sharpest(1); later.duration > 0 {
				connection := c.connection(p, later, d)
				entry.later = &connection
			}
		}
		found[p.sender] = append(found[p.sender], entry)
		if total.Add(1) > MaxConnections {
			stop(core.Errorf(core.ErrLimit, "there are more than %d connections; raise the threshold, or leave out the units that fire least", MaxConnections))
		}
	})
	return found, cmp.Or(context.Cause(ctx), err)
}

func (c *correlator) connection(p pair, in interval, d Detection) Connection {
	observed, expected := 0.0, 0.0
	for lag := in.lag; lag < in.lag+in.duration; lag++ {
		observed, expected = observed+float64(p.observed[lag]), expected+p.expected[lag]
	}
	if c.sampled() { // The recording counts as one more sample, so that nothing is impossible.
		expected += (observed - expected) / float64(c.Samples+1)
	}
	intervals := float64((d.MaxDelay + 1) * (d.MaxDelay + 2) / 2)
	return Connection{
		Pre: int32(p.sender), Post: int32(p.receiver), Lag: int32(in.lag), Duration: int32(in.duration),
		Strength: in.mean * c.perSpike(p), Z: in.z, P: min(1, 2*intervals*poissonTail(observed, expected, in.z > 0)),
	}
}

// poissonTail returns the probability of at least, or of at most, `observed` events.
func poissonTail(observed, mean float64, above bool) float64 {
	switch {
	case !above:
		return mathext.GammaIncRegComp(observed+1, mean)
	case observed == 0:
		return 1
	}
	return mathext.GammaIncReg(observed, mean)
}

func resolveZeroLag(candidates [][]candidate) (connections []Connection) {
	outranked := func(c Connection) bool {
		others := candidates[c.Post]
		i, found := slices.BinarySearchFunc(others, c.Pre, func(other candidate, post int32) int { return cmp.Compare(other.best.Post, post) })
		return found && others[i].best.Lag == 0 && math.Abs(others[i].best.Z) > math.Abs(c.Z)*(1+tie)
	}
	for _, row := range candidates {
		for _, entry := range row {
			switch {
			case entry.best.Lag > 0 || !outranked(entry.best):
				connections = append(connections, entry.best)
			case entry.later != nil:
				connections = append(connections, *entry.later)
			}
		}
	}
	return connections
}

// adjust fills in Q. The pairs without a connection were tested too.
func adjust(connections []Connection, units int) {
	p := make([]float64, len(connections))
	for i, connection := range connections {
		p[i] = connection.P
	}
	for i, q := range fdr.Adjust(p, units*(units-1)-len(p)) {
		connections[i].Q = q
	}
}
