package generate

import (
	"context"
	"math/rand/v2"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/graph"
	"github.com/motifex/motifex/core/internal/keyset"
	"github.com/motifex/motifex/core/internal/rng"
)

const (
	erdosRenyiStream = 1<<33 + iota
	dyadsStream
	distanceStream
)

// ErdosRenyi returns a graph drawn uniformly from those with exactly that many nodes and edges.
// Its time and memory are linear in the edges at any density.
func ErdosRenyi(ctx context.Context, nodes, edges int, seed uint64) (*graph.Graph, error) {
	if err := checkEdges(nodes, edges); err != nil {
		return nil, err
	}
	pairs, err := distinct(ctx, rng.New(seed, erdosRenyiStream), nodes*(nodes-1), edges)
	if err != nil {
		return nil, err
	}
	list := reserve(edges)
	for _, pair := range pairs {
		u, v := ringPair(nodes, pair)
		list.Pre, list.Post = append(list.Pre, u), append(list.Post, v)
	}
	return graph.New(nodes, list)
}

// Dyads returns a graph drawn uniformly from those with exactly that many one-way and mutual
// pairs: the generalised Erdős–Rényi model.
func Dyads(ctx context.Context, nodes, oneWay, mutual int, seed uint64) (*graph.Graph, error) {
	if err := checkRoom(nodes, float64(oneWay)+2*float64(mutual)); err != nil {
		return nil, err
	}
	room := nodes * (nodes - 1) / 2
	if oneWay < 0 || mutual < 0 || oneWay+mutual > room {
		return nil, core.Errorf(core.ErrInput, "there are %d one-way and %d mutual pairs; %d nodes can have from 0 to %d in all", oneWay, mutual, nodes, room)
	}
	random := rng.New(seed, dyadsStream)
	pairs, err := distinct(ctx, random, room, oneWay+mutual)
	if err != nil {
		return nil, err
	}
	list := reserve(oneWay + 2*mutual)
	for i, pair := range pairs {
		u, v := ringPair(nodes, pair)
		if random.IntN(2) == 0 {
			u, v = v, u
		}
		list.Pre, list.Post = append(list.Pre, u), append(list.Post, v)
		if random.IntN(len(pairs)-i) < mutual {
			list.Pre, list.Post, mutual = append(list.Pre, v), append(list.Post, u), mutual-1
		}
	}
	return graph.New(nodes, list)
}

func checkEdges(nodes, edges int) error {
	if err := checkRoom(nodes, float64(edges)); err != nil {
		return err
	}
	if room := nodes * (nodes - 1); edges < 0 || edges > room {
		return core.Errorf(core.ErrInput, "the number of edges is %d; %d nodes can have from 0 to %d", edges, nodes, room)
	}
	return nil
}

// ringPair numbers the ordered pairs by how far round a ring the receiver lies from the sender,
// so that the first half of the numbers name each unordered pair once.
func ringPair(nodes, pair int) (u, v int32) {
	return int32(pair % nodes), int32((pair%nodes + 1 + pair/nodes) % nodes)
}

// distinct returns a uniform subset of count numbers below limit, by Floyd's method.
func distinct(ctx context.Context, random *rand.Rand, limit, count int) ([]int, error) {
	taken, chosen := keyset.New(uint64(limit), count), make([]int, count)
	for i := range chosen {
		if i%edgesPerCheck == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		top := limit - count + i
		if chosen[i] = random.IntN(top + 1); !taken.Add(uint64(chosen[i])) {
			chosen[i] = top
			taken.Add(uint64(top))
		}
	}
	return chosen, nil
}
