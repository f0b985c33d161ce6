package main

// #include "bridge.h"
import "C"

import (
	"context"

	"github.com/motifex/motifex/core/paths"
)

//export mx_components
func mx_components(t C.mx_task, g C.mx_graph, strong C.int32_t, out *C.mx_result) C.mx_status {
	return run(t, out, func(ctx context.Context) (any, error) {
		components := paths.WeakComponents
		if strong != 0 {
			components = paths.StrongComponents
		}
		labels, err := components(ctx, graphOf(g))
		return result{column("labels", labels)}, err
	})
}
