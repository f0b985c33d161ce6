package table

import (
	"context"
	"reflect"
	"slices"
	"strconv"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/edgelist"
	"github.com/motifex/motifex/core/motif"
)

// graph lays out a network's size and edges. A graph inside a result gives only its size.
func (s *splitter) graph(name string, network *edgelist.Network, depth int) {
	g := network.Graph
	if g == nil {
		return
	}
	s.value(join(name, "Nodes"), reflect.ValueOf(g.NumNodes()), depth)
	s.value(join(name, "Edges"), reflect.ValueOf(g.NumEdges()), depth)
	if network.Loops > 0 {
		s.value(join(name, "Loops"), reflect.ValueOf(network.Loops), depth)
	}
	if name != "" {
		return
	}
	t, edges := &Table{}, g.Edges()
	t.add("Pre", named(edges.Pre, network.Nodes, g.NumNodes()))
	t.add("Post", named(edges.Post, network.Nodes, g.NumNodes()))
	t.add("Weight", reflect.ValueOf(edges.Weight))
	if g.NumColors() > 1 || network.Colors != nil {
		t.add("Color", named(edges.Color, network.Colors, g.NumColors()))
	}
	s.merge(t)
}

// named returns codes below limit as names, if there are enough of those.
func named[Code int32 | uint8](codes []Code, names []string, limit int) reflect.Value {
	if len(names) < limit {
		return reflect.ValueOf(codes)
	}
	texts := make([]string, len(codes))
	for i, code := range codes {
		texts[i] = names[code]
	}
	return reflect.ValueOf(texts)
}

// motifNames names n codes, which are of one size.
func (s *splitter) motifNames(n int, at func(int) reflect.Value) []string {
	classes := make([]motif.Code, n)
	for i := range classes {
		classes[i] = at(i).Interface().(motif.Code)
	}
	names, err := nameClasses(s.ctx, s.k, classes, s.palette)
	if err != nil {
		s.err = err
		return make([]string, n)
	}
	return names
}

func nameClasses(ctx context.Context, k int, classes []motif.Code, palette motif.Palette) ([]string, error) {
	if len(classes) == 0 {
		return []string{}, nil
	}
	sizes := sizesOf(classes[:min(len(classes), 64)])
	if len(sizes) == 1 {
		k = sizes[0]
	} else if !slices.Contains(sizes, k) {
		return nil, core.Errorf(core.ErrInput, "these codes are connected motifs at %d sizes, not at one; name them with motif.Palette.Names", len(sizes))
	}
	pattern, _ := motif.Decode(k, classes[0])
	switch {
	case !pattern.Colored:
		palette = motif.Palette{}
	case palette.Edge == nil && palette.Node == nil:
		var err error
		if palette, err = numberedPalette(k, classes); err != nil {
			return nil, err
		}
	}
	return palette.Names(ctx, k, classes)
}

// sizesOf returns the numbers of nodes at which all the codes are connected classes. There are
// several only for a few coloured codes, and then a field K decides.
func sizesOf(classes []motif.Code) (sizes []int) {
	for k := motif.MinK; k <= motif.MaxK; k++ {
		if all(len(classes), func(i int) bool {
			pattern, err := motif.Decode(k, classes[i])
			return err == nil && pattern.Connected()
		}) {
			sizes = append(sizes, k)
		}
	}
	return sizes
}

// numberedPalette names the colours that tell classes apart by their codes.
func numberedPalette(k int, classes []motif.Code) (motif.Palette, error) {
	var edges, nodes int
	for _, class := range classes {
		pattern, err := motif.Decode(k, class)
		if err != nil || !pattern.Colored {
			return motif.Palette{}, err
		}
		for i := range k {
			nodes = max(nodes, int(pattern.Node[i])+1)
			for j := range k {
				edges = max(edges, int(pattern.Edge[i][j]))
			}
		}
	}
	numbers := func(count int) (names []string) {
		for code := range count {
			names = append(names, strconv.Itoa(code))
		}
		return names
	}
	if nodes == 1 {
		return motif.Palette{Edge: numbers(edges)}, nil
	}
	if edges == 1 {
		return motif.Palette{Node: numbers(nodes)}, nil
	}
	return motif.Palette{Edge: numbers(edges), Node: numbers(nodes)}, nil
}
