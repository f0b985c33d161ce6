package census

import "unsafe"

// The loops here take most of the time of a census. They go without bounds checks, which cost a
// third of it; each says what its caller must ensure.

func at[T any](first *T, index int) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(first), uintptr(index)*unsafe.Sizeof(*first)))
}

// term is one entry of a histogram.
type term struct {
	number int
	value  uint64
}

// addSquare adds n times the product of each two terms, once, to a square with a row and a column
// for each of their numbers.
func addSquare(square []uint64, stride int, terms []term, n uint64) {
	first := unsafe.SliceData(square)
	i := len(terms) & 1
	if i == 1 {
		*at(first, terms[0].number*(stride+1)) += n * terms[0].value * terms[0].value
	}
	for ; i < len(terms); i += 2 {
		a, b := terms[i], terms[i+1]
		rowA, rowB, factorA, factorB := at(first, a.number*stride), at(first, b.number*stride), n*a.value, n*b.value
		for _, c := range terms[:i+1] {
			*at(rowA, c.number) += factorA * c.value
			*at(rowB, c.number) += factorB * c.value
		}
		*at(rowB, b.number) += factorB * b.value
	}
}

// addProducts is addSquare for each of rows with each of columns.
func addProducts(square []uint64, stride int, rows, columns []term) {
	first := unsafe.SliceData(square)
	for i := 0; i < len(rows); i += 2 {
		a, b := rows[i], term{number: rows[i].number}
		if i+1 < len(rows) {
			b = rows[i+1]
		}
		rowA, rowB := at(first, a.number*stride), at(first, b.number*stride)
		for _, c := range columns {
			*at(rowA, c.number) += a.value * c.value
			*at(rowB, c.number) += b.value * c.value
		}
	}
}

// scanSlack is how far past its end a scan may read nodes and kinds, and write its output.
const scanSlack = 8

// scanPortable writes to out, for each of nodes whose label is least or more, that label shifted
// left with the node's kind below it, and returns how many it wrote. Every node must have a label.
func scanPortable(out, nodes []int32, kinds []uint8, labelOf []int32, least int32, shift uint) int {
	outs, labels, n := unsafe.SliceData(out), unsafe.SliceData(labelOf), 0
	kinds = kinds[:len(nodes)]
	for i, x := range nodes {
		label := *at(labels, int(x))
		*at(outs, n) = label<<(shift&31) | int32(kinds[i])
		n += isNegative(least - 1 - label)
	}
	return n
}

// addAll adds values, for which room has been reserved.
func (c *counter) addAll(values []int32) {
	count, seen, size := unsafe.SliceData(c.count), unsafe.SliceData(c.seen), c.size
	for _, value := range values {
		before := *at(count, int(value))
		*at(count, int(value)), *at(seen, size) = before+1, value
		size += isZero(before)
	}
	c.size = size
}
