package census

import "github.com/motifex/motifex/core/internal/canon"

// attachment packs a node's colour and, above it, the kind of its dyad with each node of an
// ordered set, as seen from that node.
type attachment uint64

// link returns the part of an attachment that joins it to the node at a position.
func (h *host) link(position int, kind uint8) attachment {
	return attachment(kind) << ((h.colorBits + uint(position)*h.kindBits) & 63)
}

func (h *host) kindAt(a attachment, position int) uint8 {
	return uint8(a >> ((h.colorBits + uint(position)*h.kindBits) & 63) & (1<<h.kindBits - 1))
}

func (h *host) colorOf(a attachment) uint8 { return uint8(a & (1<<h.colorBits - 1)) }

// attach makes node `as` of g a node with that attachment to the first size nodes.
func (h *host) attach(g *canon.Graph, as int, a attachment, size int) {
	g.Node[as] = h.colorOf(a)
	for i := range size {
		h.join(g, i, as, h.kindAt(a, i))
	}
}

// wiring is an ordered set's own structure: each node's attachment to those before it, the last
// in the lowest bits. The limits on colours keep it within 128 bits.
type wiring struct{ hi, lo uint64 }

// extended returns the wiring of size nodes with one more.
func (h *host) extended(w wiring, size int, a attachment) wiring {
	width := h.colorBits + uint(size)*h.kindBits
	return wiring{w.hi<<width | w.lo>>(64-width), w.lo<<width | uint64(a)}
}

// lastOf splits the wiring of size nodes into that of the others and the last one's attachment.
func (h *host) lastOf(w wiring, size int) (wiring, attachment) {
	width := h.colorBits + uint(size-1)*h.kindBits
	return wiring{w.hi >> width, w.lo>>width | w.hi<<(64-width)}, attachment(w.lo & (1<<width - 1))
}

// unpack sets g to the wiring of size nodes.
func (h *host) unpack(w wiring, size int, g *canon.Graph) {
	for ; size > 0; size-- {
		var last attachment
		w, last = h.lastOf(w, size)
		h.attach(g, size-1, last, size-1)
	}
}
