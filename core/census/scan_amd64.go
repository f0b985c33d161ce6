package census

import "golang.org/x/sys/cpu"

// scan is scanPortable, eight nodes at a time where the processor allows.
func scan(out, nodes []int32, kinds []uint8, labelOf []int32, least int32, shift uint) int {
	if !cpu.X86.HasAVX2 || len(nodes) == 0 {
		return scanPortable(out, nodes, kinds, labelOf, least, shift)
	}
	_, _, _ = out[len(nodes)+scanSlack-1], nodes[:len(nodes)+scanSlack], kinds[:len(nodes)+scanSlack]
	return scanAVX2(&out[0], &nodes[0], &kinds[0], &labelOf[0], len(nodes), int(least), int(shift), &packings)
}

//go:noescape
func scanAVX2(out, nodes *int32, kinds *uint8, labelOf *int32, length, least, shift int, packings *[256][8]uint8) int

// packings[mask] lists the lanes in mask first.
var packings = func() (table [256][8]uint8) {
	for mask := range table {
		for lane, n := uint8(0), 0; lane < 8; lane++ {
			table[mask][n] = lane
			n = min(7, n+mask>>lane&1)
		}
	}
	return table
}()
