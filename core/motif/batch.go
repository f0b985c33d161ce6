package motif

import (
	"context"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/memory"
	"github.com/motifex/motifex/core/internal/pool"
)

// Matrices decodes classes of k nodes into flat arrays: k by k entries of Pattern.Edge for each,
// and k of Pattern.Node.
func Matrices(ctx context.Context, k int, classes []Code) (edges, nodes []uint8, err error) {
	if err := CheckSize(k, 0, 0); err != nil {
		return nil, nil, err
	}
	if err := checkRoom(len(classes), 2*k*(k+1)); err != nil {
		return nil, nil, err
	}
	edges, nodes = make([]uint8, len(classes)*k*k), make([]uint8, len(classes)*k)
	return edges, nodes, forEach(ctx, len(classes), func(class int) error {
		p, err := Decode(k, classes[class])
		copy(nodes[class*k:], p.Node[:k])
		for i := range k {
			copy(edges[(class*k+i)*k:], p.Edge[i][:k])
		}
		return err
	})
}

func checkRoom(classes, bytesEach int) error {
	if bytes := float64(classes) * float64(bytesEach); bytes > 1<<28 && bytes > float64(memory.Available()) {
		return core.Errorf(core.ErrLimit, "decoding %d classes would take %s, more than is free; take the most frequent first", classes, memory.Format(bytes))
	}
	return nil
}

func forEach(ctx context.Context, count int, do func(i int) error) error {
	const run = 4096
	return pool.Tracked(ctx, (count+run-1)/run, func(_, task int) (err error) {
		for i := task * run; i < min(count, (task+1)*run) && err == nil; i++ {
			err = do(i)
		}
		return err
	})
}

func mapClasses[T any](ctx context.Context, classes []Code, convert func(Code) (T, error)) ([]T, error) {
	results := make([]T, len(classes))
	return results, forEach(ctx, len(classes), func(i int) (err error) {
		results[i], err = convert(classes[i])
		return err
	})
}
