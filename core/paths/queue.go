package paths

import "math"

// queue is a four-way heap of nodes by distance; container/heap's interface calls would cost
// more than the search itself. Keys are the bits of non-negative floats, which sort as integers
// and so compare without branches. Every key past the end is vacant.
type queue struct {
	size     int
	key      []int64
	node     []int32
	position []int32 // for each node in the queue, its place
}

const vacant = math.MaxInt64

func newQueue(nodes int) queue {
	q := queue{key: make([]int64, nodes+4), node: make([]int32, nodes), position: make([]int32, nodes)}
	for i := range q.key {
		q.key[i] = vacant
	}
	return q
}

func (q *queue) insert(node int32, distance float64) {
	q.size++
	q.rise(q.size-1, node, int64(math.Float64bits(distance)))
}

func (q *queue) lower(node int32, distance float64) {
	q.rise(int(q.position[node]), node, int64(math.Float64bits(distance)))
}

// pop removes the nearest node. The hole sinks to the bottom before the last node fills it,
// which saves a comparison on every level.
func (q *queue) pop() int32 {
	keys, nodes, position := q.key, q.node, q.position
	nearest := nodes[0]
	q.size--
	size := q.size
	lastKey, lastNode := keys[size], nodes[size]
	keys[size] = vacant
	if size == 0 {
		return nearest
	}
	hole := 0
	for first := 1; first < size; first = 4*hole + 1 {
		k := keys[first : first+4 : first+4]
		left, right := min(k[0], k[1]), min(k[2], k[3])
		inLeft, inRight := isBelow(k[1], k[0]), 2+isBelow(k[3], k[2])
		child := first + inLeft + (inRight-inLeft)&-isBelow(right, left)
		moved := nodes[child]
		keys[hole], nodes[hole], position[moved] = min(left, right), moved, int32(hole)
		hole = child
	}
	q.rise(hole, lastNode, lastKey)
	return nearest
}

func (q *queue) rise(hole int, node int32, key int64) {
	keys, nodes, position := q.key, q.node, q.position
	for hole > 0 {
		parent := (hole - 1) >> 2
		if keys[parent] <= key {
			break
		}
		moved := nodes[parent]
		keys[hole], nodes[hole], position[moved] = keys[parent], moved, int32(hole)
		hole = parent
	}
	keys[hole], nodes[hole], position[node] = key, node, int32(hole)
}

func isBelow(a, b int64) int { return int(uint64(a-b) >> 63) }
