package canon

import "math/bits"

// Connected reports whether a non-empty set of nodes is connected in an undirected shape.
func (s Shape) Connected(nodes uint8) bool {
	reached := nodes & -nodes
	for open := reached; open != 0; {
		found := s.Row(bits.TrailingZeros8(open)) & nodes &^ reached
		reached |= found
		open = open&(open-1) | found
	}
	return reached == nodes
}

// AllNodes returns the set of the first k nodes.
func AllNodes(k int) uint8 { return 1<<k - 1 }
