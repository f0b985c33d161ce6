package paths

import (
	"context"
	"math"

	"github.com/motifex/motifex/core/graph"
)

var unreached = math.Inf(1)

// dijkstra is one worker's scratch space for shortest paths by length.
type dijkstra struct {
	network  *network
	distance []float64
	queue    queue
}

func searchByLength(ctx context.Context, g *graph.Graph, sources []int32, reaches []reach) error {
	network, err := newNetwork(ctx, g, len(sources))
	if err != nil {
		return err
	}
	return inBatches(ctx, sources, reaches, 1, func() func([]int32, []reach) {
		d := &dijkstra{network, make([]float64, g.NumNodes()), newQueue(g.NumNodes())}
		return func(sources []int32, reaches []reach) { reaches[0] = d.from(ctx, sources[0]) }
	})
}

func (d *dijkstra) from(ctx context.Context, source int32) reach {
	distance := d.distance
	for u := range distance {
		distance[u] = unreached
	}
	distance[source] = 0
	d.queue.insert(source, 0)
	sum, settled := 0.0, 0
	for ; d.queue.size > 0; settled++ {
		if settled%nodesPerCheck == 0 && ctx.Err() != nil {
			break
		}
		u := d.queue.pop()
		here := distance[u]
		sum += here
		for _, arc := range d.network.from(u) {
			if through, known := here+arc.length, distance[arc.to]; through < known {
				distance[arc.to] = through
				if known == unreached {
					d.queue.insert(arc.to, through)
				} else {
					d.queue.lower(arc.to, through)
				}
			}
		}
	}
	return reach{float64(settled - 1), sum}
}
