package census

import (
	"math/bits"
	"sync"

	"github.com/motifex/motifex/core/internal/canon"
)

// walker holds a connected set of nodes as a stack, and the attachment of every node to it.
//
// It enumerates connected sets once each by giving every set one parent: the set without the
// last-numbered node that is not needed to connect it.
type walker struct {
	*host
	size   int
	set    [canon.MaxK]int32
	wiring [canon.MaxK + 1]wiring // of the first i nodes
	joins  [canon.MaxK + 1]uint32 // their joined pairs, as bits in the order of canon.Pairs

	// Attachments are numbered as they appear. Label c below colors is an untouched node of
	// colour c, and label colors+c is a node of that colour inside the set.
	labelOf []int32
	labels  []label
	count   []int32                 // nodes with each label
	refined [canon.MaxK - 1][]int32 // [position][label<<kindBits | kind]: the label after that link
	active  []int32                 // labels that the nodes in the set have made
	made    [canon.MaxK + 1]int     // how many of them the first i nodes made
	outside [canon.MaxK]int32       // the label that each node had before it was pushed

	found [canon.MaxK][]int32
	spare [canon.MaxK][]uint8 // spareNodes for children of each size of set
}

type label struct {
	attachment attachment
	parent     int32
	after      int32 // scratch for extensions
	touches    uint8 // the positions that it is joined to
}

// mostSlots bounds the memory of labels, which many colours would otherwise grow without end.
const mostSlots = 1 << 20

func newWalker(h *host) *walker {
	w := &walker{host: h, labelOf: make([]int32, h.nodes())}
	for u, color := range h.color {
		w.labelOf[u] = int32(color)
	}
	w.forgetLabels()
	return w
}

func (w *walker) forgetLabels() {
	w.labels, w.count = w.labels[:0], w.count[:0]
	for position := range w.refined {
		w.refined[position] = w.refined[position][:0]
	}
	for l := range 2 * w.colors {
		w.addLabel(label{attachment: attachment(l % w.colors), parent: l})
	}
}

func (w *walker) addLabel(l label) int32 {
	w.labels, w.count = append(w.labels, l), append(w.count, 0)
	for position := range w.k - 1 {
		w.refined[position] = append(w.refined[position], make([]int32, 1<<w.kindBits)...)
	}
	return int32(len(w.labels) - 1)
}

func (w *walker) crowded() bool {
	return len(w.labels)<<w.kindBits > mostSlots+int(w.colors)<<(w.kindBits+1)
}

// refine returns the label of a node with label l that is also linked to the node being pushed.
func (w *walker) refine(l int32, kind uint8) int32 {
	child := l
	if inside := l >= w.colors && l < 2*w.colors; !inside {
		old := w.labels[l]
		child = w.addLabel(label{attachment: old.attachment | w.link(w.size, kind), parent: l, touches: old.touches | 1<<w.size})
	}
	w.refined[w.size][l<<w.kindBits|int32(kind)] = child
	return child
}

func (w *walker) push(v int32) {
	position, own := w.size, w.labelOf[v]
	w.set[position], w.outside[position] = v, own
	w.wiring[position+1] = w.extended(w.wiring[position], position, w.labels[own].attachment)
	w.joins[position+1] = w.joins[position] | uint32(w.labels[own].touches)<<canon.NumPairs(position)
	w.labelOf[v] = w.colors + int32(w.color[v])
	w.count[own]--

	neighbors, kinds := w.neighbors(v)
	first := w.made[position]
	w.active = grown(w.active, first+len(neighbors)+1)
	labelOf, active, refined, count, shift := w.labelOf, w.active, w.refined[position], w.count, w.kindBits&31
	n := first
	for i, x := range neighbors {
		child := refined[labelOf[x]<<shift|int32(kinds[i])]
		if child == 0 {
			child = w.refine(labelOf[x], kinds[i])
			refined, count = w.refined[position], w.count
		}
		labelOf[x], active[n] = child, child
		n += isZero(count[child])
		count[child]++
	}
	kept := first
	for _, l := range active[first:n] {
		if l < 2*w.colors {
			count[l] = 0
			continue
		}
		count[w.labels[l].parent] -= count[l]
		active[kept] = l
		kept++
	}
	w.size++
	w.made[w.size] = kept
}

func (w *walker) pop() {
	w.size--
	v := w.set[w.size]
	neighbors, _ := w.neighbors(v)
	labelOf, labels := w.labelOf, w.labels
	for _, x := range neighbors {
		labelOf[x] = labels[labelOf[x]].parent
	}
	for _, l := range w.active[w.made[w.size]:w.made[w.size+1]] {
		w.count[labels[l].parent] += w.count[l]
		w.count[l] = 0
	}
	labelOf[v] = w.outside[w.size]
	w.count[labelOf[v]]++
}

// moveTo makes the set equal to nodes, keeping the start that the two share.
func (w *walker) moveTo(nodes ...int32) {
	shared := 0
	for shared < min(w.size, len(nodes)) && w.set[shared] == nodes[shared] {
		shared++
	}
	for w.size > shared {
		w.pop()
	}
	for _, v := range nodes[shared:] {
		w.push(v)
	}
}

// tidy empties the set and forgets the labels if there are too many, and reports whether it did.
func (w *walker) tidy() bool {
	if !w.crowded() {
		return false
	}
	w.moveTo()
	w.forgetLabels()
	return true
}

// attached returns the labels of the nodes that touch the set; some may have a count of 0.
func (w *walker) attached() []int32 { return w.active[:w.made[w.size]] }

// bound returns the node that one with these links must come after for the set to be its parent.
func (w *walker) bound(touches uint8) int32 {
	bound := int32(-1)
	if w.spare[w.size] == nil {
		w.spare[w.size] = spareNodes[w.size+1]()
	}
	for spare := w.spare[w.size][w.joins[w.size]|uint32(touches)<<canon.NumPairs(w.size)]; spare != 0; spare &= spare - 1 {
		bound = max(bound, w.set[bits.TrailingZeros8(spare)])
	}
	return bound
}

// extensions returns the nodes that make a child of the set. The slice lasts until the next call
// at this size.
func (w *walker) extensions() []int32 {
	labels, labelOf := w.labels, w.labelOf
	lowest := [canon.MaxK]int32{}
	for position := range w.size {
		lowest[position] = int32(w.nodes())
	}
	for _, l := range w.attached() {
		labels[l].after = w.bound(labels[l].touches)
		first := bits.TrailingZeros8(labels[l].touches)
		lowest[first] = min(lowest[first], labels[l].after)
	}
	found, n := w.found[w.size], 0
	for position, u := range w.set[:w.size] {
		neighbors, _ := w.after(u, lowest[position])
		found = grown(found, n+len(neighbors)+1)
		// Take each node from the first position that it touches.
		own, upTo := uint8(1)<<position, uint8(2)<<position-1
		for _, x := range neighbors {
			l := &labels[labelOf[x]]
			found[n] = x
			n += isZero(int32(l.touches&upTo^own)) & isNegative(l.after-x)
		}
	}
	w.found[w.size] = found
	return found[:n]
}

// byLabel returns the histogram of the labels of nodes, reusing c and bins.
func (w *walker) byLabel(nodes []int32, c *counter, bins []bin) []bin {
	c.reserve(len(w.labels))
	for _, x := range nodes {
		c.add(w.labelOf[x])
	}
	return c.drain(bins[:0])
}

// childWiring returns the wiring of the set with a node of that label added.
func (w *walker) childWiring(label int32) wiring {
	return w.extended(w.wiring[w.size], w.size, w.labels[label].attachment)
}

// descend calls visit with the walker on each descendant of its set that has the given size.
func (w *walker) descend(size int, visit func() error) error {
	if w.size == size {
		return visit()
	}
	for _, v := range w.extensions() {
		w.push(v)
		err := w.descend(size, visit)
		w.pop()
		if err != nil {
			return err
		}
	}
	return nil
}

// spareNodes[size]()[joins] is the set of nodes, other than the last, that the rest stay
// connected without.
var spareNodes = func() (tables [canon.MaxK + 1]func() []uint8) {
	for size := range tables {
		tables[size] = sync.OnceValue(func() []uint8 {
			table := make([]uint8, 1<<canon.NumPairs(size))
			for joins := range table {
				shape := shapeOfJoins(uint32(joins))
				for node := range size - 1 {
					if shape.Connected(canon.AllNodes(size) &^ (1 << node)) {
						table[joins] |= 1 << node
					}
				}
			}
			return table
		})
	}
	return tables
}()

// shapeOfJoins returns the undirected shape with the given pairs joined.
func shapeOfJoins(joins uint32) (shape canon.Shape) {
	for j := 1; joins != 0; j++ {
		shape |= canon.Shape(joins&(1<<j-1)) << (8 * j)
		joins >>= j
	}
	return shape.Undirected()
}

// joinsOfShape is the inverse of shapeOfJoins.
func joinsOfShape(undirected canon.Shape) (joins uint32) {
	for j := canon.MaxK - 1; j > 0; j-- {
		joins = joins<<j | uint32(undirected.Row(j))&(1<<j-1)
	}
	return joins
}
