package main

// #include "bridge.h"
import "C"

import (
	"context"
	"sync"

	"github.com/motifex/motifex/core/census"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/motif"
)

type motifQuery struct {
	pattern motif.Pattern
	options census.Options
}

type instanceCursor struct {
	sync.Mutex
	*census.Lister
}

//export mx_query_new
func mx_query_new(t C.mx_task, k C.int32_t, adjacency *C.const_uint8, nAdjacency C.int64_t, roleColors *C.const_uint8, nRoleColors C.int64_t,
	edgeColors C.int32_t, nodeColors *C.const_uint8, nNodeColors C.int64_t, out *C.mx_query,
) C.mx_status {
	return run(t, out, func(context.Context) (any, error) {
		pattern := patternOf(k, view[uint8](adjacency, nAdjacency), view[uint8](roleColors, nRoleColors), edgeColors != 0 || nNodeColors > 0)
		return motifQuery{pattern, censusOptions(edgeColors, nodeColors, nNodeColors, 0)}, nil
	})
}

//export mx_instances_new
func mx_instances_new(t C.mx_task, g C.mx_graph, query C.mx_query, out *C.mx_instances) C.mx_status {
	return run(t, out, func(context.Context) (any, error) {
		q := deref[motifQuery](query)
		lister, err := census.List(graphOf(g), q.pattern, q.options)
		return &instanceCursor{Lister: lister}, err
	})
}

//export mx_instances_next
func mx_instances_next(t C.mx_task, instances C.mx_instances, most C.int64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		cursor := deref[*instanceCursor](instances)
		cursor.Lock()
		defer cursor.Unlock()
		nodes, err := cursor.Next(ctx, int(most))
		return result{column("nodes", nodes, len(nodes)/cursor.K(), cursor.K())}, err
	})
}

//export mx_count_by_group
func mx_count_by_group(t C.mx_task, g C.mx_graph, query C.mx_query, groups *C.const_int32, nGroups C.int64_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		q := deref[motifQuery](query)
		sequences, counts, err := census.CountByGroup(ctx, graphOf(g), q.pattern, q.options, view[int32](groups, nGroups))
		return result{column("groups", sequences, len(counts), q.pattern.K), column("counts", counts)}, err
	})
}

//export mx_instance_overlap
func mx_instance_overlap(t C.mx_task, handles *C.const_uint64, nGraphs C.int64_t, query C.mx_query, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		var graphs []*graph.Graph
		for _, handle := range view[C.mx_graph](handles, nGraphs) {
			graphs = append(graphs, graphOf(handle))
		}
		q := deref[motifQuery](query)
		memberships, counts, err := census.Overlap(ctx, graphs, q.pattern, q.options)
		return result{column("memberships", memberships), column("counts", counts)}, err
	})
}
