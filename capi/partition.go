package main

// #include "bridge.h"
import "C"

import (
	"context"

	"github.com/motifex/motifex/core/partition"
)

//export mx_compare_partitions
func mx_compare_partitions(t C.mx_task, a *C.const_int32, nA C.int64_t, b *C.const_int32, nB C.int64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(context.Context) (any, error) {
		table, err := partition.Contingency(view[int32](a, nA), view[int32](b, nB))
		return result{
			scalar("rand", table.Rand()), scalar("adjusted_rand", table.AdjustedRand()),
			cellColumn("cells", table), cellColumn("parents", table.Parents()),
		}, err
	})
}

func cellColumn(name string, cells []partition.Cell) array {
	rows := make([]int64, 0, 3*len(cells))
	for _, cell := range cells {
		rows = append(rows, int64(cell.A), int64(cell.B), cell.Count)
	}
	return column(name, rows, len(cells), 3)
}
