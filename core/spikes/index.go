package spikes

import (
	"context"
	"math/bits"
)

// index lists the spikes of all units in order of time, so that those soon after any one spike
// lie side by side. Counting a sender's coincidences with everybody is then one addition for
// each coincidence.
//
// Time is in ticks of `width` bins, with a gap after each trial so that no lag spans two. Spikes
// are sorted only into buckets of ticks, wider where spikes are rare; a lag out of range that this
// lets through lands in the margin of a receiver's row.
type index struct {
	bins, width, period int64
	lags, shift         int // lags from 0 to lags-1 are counted; a bucket is 1<<shift ticks
	margin, stride      int
	first               []int32  // where each bucket starts in keys
	keys                []uint32 // receiver*stride + margin + tick, which may wrap
}

const (
	bucketsPerSpike = 2
	maxShift        = 6
)

// newIndex prepares for the spikes of t, or of any trains as large.
func newIndex(t Trains, width, lags int) *index {
	x := &index{bins: int64(t.Bins), width: int64(width), lags: lags}
	x.period = int64((t.Bins+width-1)/width + lags)
	ticks := int64(t.Trials) * x.period
	x.shift = min(maxShift, bits.Len64(uint64(ticks)/uint64(bucketsPerSpike*len(t.Slots)+1<<16)))
	x.margin = 1<<x.shift - 1
	x.stride = lags + 2*x.margin
	x.first, x.keys = make([]int32, ticks>>x.shift+3), make([]uint32, len(t.Slots))
	return x
}

func (x *index) tick(slot int64) int64 {
	trial, bin := slot/x.bins, slot%x.bins
	if x.width > 1 {
		bin /= x.width
	}
	return trial*x.period + bin
}

// fill replaces the receivers' spikes by those of t that lie in bins [from, to) of their trial.
// Once ctx is cancelled it leaves the index unfit for use.
func (x *index) fill(ctx context.Context, t Trains, from, to int) *index {
	whole := from == 0 && to == t.Bins
	wanted := func(slot int64) bool { return whole || slot%x.bins >= int64(from) && slot%x.bins < int64(to) }
	clear(x.first)
	for unit := 0; unit < t.units() && ctx.Err() == nil; unit++ {
		for _, slot := range t.of(unit) {
			if wanted(slot) {
				x.first[x.tick(slot)>>x.shift+2]++
			}
		}
	}
	for bucket := 1; bucket < len(x.first); bucket++ {
		x.first[bucket] += x.first[bucket-1]
	}
	for unit := 0; unit < t.units() && ctx.Err() == nil; unit++ {
		for _, slot := range t.of(unit) {
			if wanted(slot) {
				tick := x.tick(slot)
				next := &x.first[tick>>x.shift+1]
				x.keys[*next] = uint32(unit*x.stride+x.margin) + uint32(tick)
				*next++
			}
		}
	}
	return x
}

// row returns one receiver's coincidences by lag, out of those that count added up.
func row[T uint32 | uint64](x *index, counts []T, receiver int) []T {
	return counts[receiver*x.stride+x.margin:][:x.lags]
}

// count adds to counts, which has `stride` entries for each unit, the coincidences that follow
// the sender's slots. It gives up early once stop is closed.
func count[T uint32 | uint64](x *index, slots []int64, counts []T, stop <-chan struct{}) {
	const additionsBetweenChecks = 1 << 24
	additions := 0
	for _, slot := range slots {
		tick := x.tick(slot)
		keys := x.keys[x.first[tick>>x.shift]:x.first[(tick+int64(x.lags)-1)>>x.shift+1]]
		increment(counts, keys, uint32(tick))
		if additions += len(keys); additions > additionsBetweenChecks {
			select {
			case <-stop:
				return
			default:
				additions = 0
			}
		}
	}
}

// increment is the inner loop. Inlined, it would share its registers with the caller's.
//
//go:noinline
func increment[T uint32 | uint64](counts []T, keys []uint32, tick uint32) {
	for ; len(keys) >= 4; keys = keys[4:] {
		counts[keys[0]-tick]++
		counts[keys[1]-tick]++
		counts[keys[2]-tick]++
		counts[keys[3]-tick]++
	}
	for _, key := range keys {
		counts[key-tick]++
	}
}
