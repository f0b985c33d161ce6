package main

// #include "bridge.h"
import "C"

import (
	"context"

	"github.com/motifex/motifex/core/spatial"
)

//export mx_potential_synapses
func mx_potential_synapses(t C.mx_task, neurons C.int64_t, pre *C.const_int32, nPre C.int64_t, preXYZ *C.const_double, nPreXYZ C.int64_t,
	post *C.const_int32, nPost C.int64_t, postXYZ *C.const_double, nPostXYZ C.int64_t, distance C.double, out *C.mx_result,
) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		edges, err := spatial.PotentialSynapses(ctx, int(neurons),
			spatial.Sites{Neuron: view[int32](pre, nPre), XYZ: view[float64](preXYZ, nPreXYZ)},
			spatial.Sites{Neuron: view[int32](post, nPost), XYZ: view[float64](postXYZ, nPostXYZ)}, float64(distance))
		return result{column("pre", edges.Pre), column("post", edges.Post), column("weight", edges.Weight)}, err
	})
}
