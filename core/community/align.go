package community

import (
	"cmp"
	"context"
	"slices"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/partition"
)

// Aligned is a set of partitions made ready to be drawn as heat maps.
type Aligned struct {
	Labels []int32 // as they were given, but with ids that carry from one partition to the next
	Order  []int32 // the nodes, area by area, with those that share modules side by side
}

// Align gives modules ids that last across resolutions, and orders the nodes.
//
// Labels has the shape (graphs, resolutions, nodes), from the lowest resolution to the highest;
// labels and areas are below the number of nodes. Going down in resolution, a module inherits the
// id of the finer module that it overlaps most, and takes a new id if another module overlaps that
// one more. Each later graph then takes the first graph's ids by the same rule.
//
// Within each area, two-opt search lowers the number of partitions that separate nodes fewer than
// ten places apart. An area of more than 1,000 nodes is only sorted by module.
func Align(ctx context.Context, labels []int32, resolutions int, areas []int32) (Aligned, error) {
	nodes := len(areas)
	if len(labels) > MaxLabels {
		return Aligned{}, core.Errorf(core.ErrLimit, "%d labels are past the limit of %d; take fewer resolutions", len(labels), MaxLabels)
	}
	if len(labels) == 0 && nodes == 0 {
		return Aligned{}, nil
	}
	if nodes == 0 || resolutions < 1 || resolutions > len(labels) || len(labels)%(resolutions*nodes) != 0 {
		return Aligned{}, core.Errorf(core.ErrInput, "%d labels are not those of %d nodes at %d resolutions for a whole number of graphs", len(labels), nodes, resolutions)
	}
	labels = slices.Clone(labels)
	rows := slices.Collect(slices.Chunk(labels, nodes))
	for _, row := range append(slices.Clip(rows), areas) {
		if err := checkLabels(row, nodes); err != nil {
			return Aligned{}, err
		}
	}
	if err := carryIDs(ctx, labels, resolutions, nodes); err != nil {
		return Aligned{}, err
	}
	order, err := orderNodes(ctx, rows, areas)
	return Aligned{labels, order}, err
}

func carryIDs(ctx context.Context, labels []int32, resolutions, nodes int) error {
	size, unusedOverall := resolutions*nodes, int32(0)
	for first := 0; first < len(labels); first += size {
		own := labels[first : first+size]
		unused := slices.Max(own[size-nodes:]) + 1
		for finer := size - nodes; finer > 0; finer -= nodes {
			if err := cmp.Or(ctx.Err(), inherit(own[finer-nodes:finer], own[finer:finer+nodes], &unused)); err != nil {
				return err
			}
		}
		if first == 0 {
			unusedOverall = unused
		} else if err := inherit(own, labels[:size], &unusedOverall); err != nil {
			return err
		}
	}
	return nil
}

// inherit renames each module of heirs after the module of donors that it overlaps most, the
// greatest overlaps first. Where that id is taken it gets the next unused one.
func inherit(heirs, donors []int32, unused *int32) error {
	table, err := partition.Contingency(heirs, donors)
	if err != nil {
		return err
	}
	claims := table.Parents()
	slices.SortStableFunc(claims, func(a, b partition.Cell) int { return cmp.Compare(b.Count, a.Count) })
	renamed, taken := make([]int32, slices.Max(heirs)+1), make([]bool, slices.Max(donors)+1)
	for _, claim := range claims {
		renamed[claim.A] = claim.B
		if taken[claim.B] {
			renamed[claim.A] = *unused
			*unused++
		}
		taken[claim.B] = true
	}
	for i, module := range heirs {
		heirs[i] = renamed[module]
	}
	return nil
}
