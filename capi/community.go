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

//export mx_compare_areas
func mx_compare_areas(t C.mx_task, labels *C.const_int32, nLabels C.int64_t, areas *C.const_int32, nAreas, minSize C.int64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(context.Context) (any, error) {
		a, err := community.CompareAreas(view[int32](labels, nLabels), view[int32](areas, nAreas), int(minSize))
		n := len(a.Modules)
		module, area, size, coverage, purity := make([]int32, n), make([]int32, n), make([]int64, n), make([]float64, n), make([]float64, n)
		for i, fit := range a.Modules {
			module[i], area[i], size[i], coverage[i], purity[i] = fit.Module, fit.Area, fit.Size, fit.Coverage, fit.Purity
		}
		return result{
			column("module", module), column("area", area), column("size", size), column("module_coverage", coverage),
			column("module_purity", purity), scalar("coverage", a.Coverage), scalar("purity", a.Purity), scalar("adjusted_rand", a.AdjustedRand),
		}, err
	})
}

//export mx_align_modules
func mx_align_modules(t C.mx_task, labels *C.const_int32, nLabels, resolutions C.int64_t, areas *C.const_int32, nAreas C.int64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		aligned, err := community.Align(ctx, view[int32](labels, nLabels), int(resolutions), view[int32](areas, nAreas))
		return result{column("labels", aligned.Labels), column("order", aligned.Order)}, err
	})
}

//export mx_statistic_modularity
func mx_statistic_modularity(t C.mx_task, positive *C.const_double, nPositive C.int64_t, negative *C.const_double, nNegative C.int64_t,
	runs C.int64_t, seed C.uint64_t, out *C.mx_handle,
) C.mx_status {
	return run(t, out, func(context.Context) (any, error) {
		positives, negatives := view[C.double](positive, nPositive), view[C.double](negative, nNegative)
		if len(positives) != len(negatives) {
			refuse("there are %d resolutions and %d negative resolutions; give them in pairs", len(positives), len(negatives))
		}
		resolutions := make([]community.Resolution, len(positives))
		for i := range resolutions {
			resolutions[i] = resolutionOf(positives[i], negatives[i])
		}
		return community.Statistic(resolutions, int(runs), uint64(seed))
	})
}
