package delimited

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"

	"github.com/motifex/motifex/core/internal/memory"
)

// A name of up to this many bytes is compared without leaving its slot.
const inlineBytes = 24

var longSeed = maphash.MakeSeed()

// key is the start of a name; of a longer one, its last word is a hash of the rest.
type key struct {
	a, b, c uint64
	length  uint32
	code    int32 // in a slot, the name's code plus 1, and 0 if the slot is free
}

type lookup struct {
	key
	hash     uint64
	from, to int
	out      *int32
}

// names numbers distinct byte strings in order of arrival. It is an open-addressed table rather
// than a map so that lookups can be made in batches, whose cache misses then overlap.
type names struct {
	slots   []key
	list    [][]byte
	pending []lookup
	touched int32 // keeps the compiler from dropping the loads that warm the cache
}

func (k *key) set(text []byte, from, to int) {
	length := to - from
	head := text[from:]
	if len(head) < inlineBytes {
		head = append(make([]byte, 0, inlineBytes), head...)
	}
	head = head[:inlineBytes]
	mask := &masks[min(length, inlineBytes)]
	k.a = binary.LittleEndian.Uint64(head) & mask[0]
	k.b = binary.LittleEndian.Uint64(head[8:]) & mask[1]
	k.c = binary.LittleEndian.Uint64(head[16:]) & mask[2]
	k.length = uint32(length)
	if length > inlineBytes {
		k.c = maphash.Bytes(longSeed, text[from+16:to])
	}
}

// masks[n] keeps the first n bytes of three words.
var masks = func() (all [inlineBytes + 1][3]uint64) {
	for n := range inlineBytes {
		all[n+1] = all[n]
		all[n+1][n/8] |= 0xff << (8 * (n % 8))
	}
	return all
}()

func (k *key) same(other *key) bool {
	return (k.a^other.a)|(k.b^other.b)|(k.c^other.c)|uint64(k.length^other.length) == 0
}

func (k *key) mix() uint64 {
	high, low := bits.Mul64(k.a^0x9e3779b97f4a7c15, k.b^0xd6e8feb86659fd93)
	high, low = bits.Mul64(high^low^k.c, 0xa0761d6478bd642f)
	return high ^ low
}

// queue asks for the code of text[from:to] to be put in out by the next flush.
func (n *names) queue(text []byte, from, to int, out *int32) {
	n.pending = append(n.pending, lookup{})
	l := &n.pending[len(n.pending)-1]
	l.set(text, from, to)
	l.hash, l.from, l.to, l.out = l.mix(), from, to, out
}

func (n *names) flush(text []byte) {
	n.reserve(len(n.pending))
	touched, mask := int32(0), uint64(len(n.slots)-1)
	for i := range n.pending {
		hash := n.pending[i].hash
		touched += n.slots[hash&mask].code + n.slots[(hash+1)&mask].code
	}
	for i := range n.pending {
		l := &n.pending[i]
		if slot := &n.slots[l.hash&mask]; slot.code != 0 && slot.same(&l.key) && l.length <= inlineBytes {
			*l.out = slot.code - 1
		} else {
			*l.out = n.code(&l.key, l.hash, text[l.from:l.to])
		}
	}
	n.touched, n.pending = touched, n.pending[:0]
}

// code returns the name's code, adding the name if it is new. There must be room for it.
func (n *names) code(k *key, hash uint64, name []byte) int32 {
	mask := uint64(len(n.slots) - 1)
	for at := hash & mask; ; at = (at + 1) & mask {
		slot := &n.slots[at]
		if slot.code == 0 {
			n.list = append(n.list, name)
			*slot = *k
			slot.code = int32(len(n.list))
			return slot.code - 1
		}
		if slot.same(k) && (len(name) <= inlineBytes || bytes.Equal(name, n.list[slot.code-1])) {
			return slot.code - 1
		}
	}
}

// reserve makes room for more names, keeping the table at most half full.
func (n *names) reserve(more int) {
	needed := 2 * (len(n.list) + more)
	if needed <= len(n.slots) {
		return
	}
	old := n.slots
	n.slots = memory.Make[key](1 << bits.Len(uint(needed-1)))
	mask := uint64(len(n.slots) - 1)
	for _, slot := range old {
		if slot.code == 0 {
			continue
		}
		at := slot.mix() & mask
		for n.slots[at].code != 0 {
			at = (at + 1) & mask
		}
		n.slots[at] = slot
	}
}

// absorb adds another dictionary's names, and returns the code here of each.
func (n *names) absorb(other *names) []int32 {
	codes := make([]int32, len(other.list))
	for i, name := range other.list {
		var k key
		k.set(name[:cap(name)], 0, len(name))
		n.reserve(1)
		codes[i] = n.code(&k, k.mix(), name)
	}
	return codes
}

func (n *names) strings() []string {
	all, list := string(bytes.Join(n.list, nil)), make([]string, len(n.list))
	for i, name := range n.list {
		list[i], all = all[:len(name)], all[len(name):]
	}
	return list
}
