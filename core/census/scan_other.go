//go:build !amd64

package census

func scan(out, nodes []int32, kinds []uint8, labelOf []int32, least int32, shift uint) int {
	return scanPortable(out, nodes, kinds, labelOf, least, shift)
}
