package census

import (
	"context"
	"math/bits"
	"slices"

	"github.com/motifex/motifex/core/internal/canon"
	"github.com/motifex/motifex/core/internal/memory"
	"github.com/motifex/motifex/core/internal/pool"
	"github.com/motifex/motifex/core/motif"
)

// sortAccounts returns the codes and sums of groups in order of code. It deals them into ranges
// that fit in cache and sorts those in parallel.
func sortAccounts(ctx context.Context, groups [][]account) ([]motif.Code, []int64, error) {
	const rangeSize, oversampling = 4096, 16
	total := 0
	var sample []canon.Code
	for _, group := range groups {
		for i := (rangeSize/oversampling - 1) - total%(rangeSize/oversampling); i < len(group); i += rangeSize / oversampling {
			sample = append(sample, group[i].code)
		}
		total += len(group)
	}
	slices.SortFunc(sample, compareCodes)
	var bounds []canon.Code
	for i := oversampling; i < len(sample); i += oversampling {
		bounds = append(bounds, sample[i])
	}

	ranges := make([][]int32, len(groups))
	err := pool.For(ctx, len(groups), func(_, task int) error {
		ranges[task] = make([]int32, len(groups[task]))
		for i, entry := range groups[task] {
			ranges[task][i] = rangeOf(bounds, entry.code)
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	start := make([]int, len(bounds)+2)
	for _, group := range ranges {
		for _, r := range group {
			start[r+1]++
		}
	}
	for r := range len(bounds) + 1 {
		start[r+1] += start[r]
	}
	codes, sums, next := memory.Make[motif.Code](total), memory.Make[int64](total), slices.Clone(start)
	for task, group := range groups {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		for i, r := range ranges[task] {
			codes[next[r]], sums[next[r]] = motif.Code(group[i].code), int64(group[i].sum)
			next[r]++
		}
	}

	scratch := make([][]account, pool.Workers(ctx, len(bounds)+1))
	err = pool.For(ctx, len(bounds)+1, func(worker, r int) error {
		entries := scratch[worker][:0]
		for i := start[r]; i < start[r+1]; i++ {
			entries = append(entries, account{canon.Code(codes[i]), uint64(sums[i])})
		}
		slices.SortFunc(entries, func(a, b account) int { return compareCodes(a.code, b.code) })
		for i, entry := range entries {
			codes[start[r]+i], sums[start[r]+i] = motif.Code(entry.code), int64(entry.sum)
		}
		scratch[worker] = entries
		return nil
	})
	return codes, sums, err
}

func compareCodes(a, b canon.Code) int { return motif.Code(a).Compare(motif.Code(b)) }

// rangeOf returns how many bounds are below code.
func rangeOf(bounds []canon.Code, code canon.Code) int32 {
	at, size := 0, len(bounds)
	for size > 0 {
		half := size / 2
		_, borrow := bits.Sub64(bounds[at+half].Lo, code.Lo, 0)
		_, borrow = bits.Sub64(bounds[at+half].Hi, code.Hi, borrow)
		at += (size - half) & -int(borrow)
		size = half
	}
	return int32(at)
}
