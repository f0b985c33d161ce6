package main

// #include "bridge.h"
import "C"

import (
	"context"

	"github.com/motifex/motifex/core/community"
)

func resolutionOf(positive, negative C.double) community.Resolution {
	return community.Resolution{Positive: float64(positive), Negative: float64(negative)}
}

//export mx_modularity
func mx_modularity(t C.mx_task, g C.mx_graph, labels *C.const_int32, nLabels C.int64_t, positive, negative C.double, out *C.mx_result) C.mx_status {
	return run(t, out, func(context.Context) (any, error) {
		q, err := community.Modularity(graphOf(g), view[int32](labels, nLabels), resolutionOf(positive, negative))
		return result{scalar("modularity", q)}, err
	})
}

//export mx_louvain
func mx_louvain(t C.mx_task, g C.mx_graph, positive, negative C.double, runs C.int64_t, consensus C.int32_t, seed C.uint64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		find := community.Louvain
		if consensus != 0 {
			find = community.Consensus
		}
		modules, err := find(ctx, graphOf(g), resolutionOf(positive, negative), int(runs), uint64(seed))
		return result{column("labels", modules.Labels), scalar("modularity", modules.Modularity)}, err
	})
}
