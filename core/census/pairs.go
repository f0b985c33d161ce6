package census

import (
	"math/bits"

	"github.com/motifex/motifex/core/internal/canon"
)

// pairTable sums the products h[a]·h[b] over the histograms h of the sets of one class.
// Attachments are numbered as they appear, so the common ones share a few cache lines. Number 0
// stands for none: what is added to it is dropped.
type pairTable struct {
	numbers     map[attachment]int32
	attachments []attachment
	products    []uint64 // row a holds columns 0 to a
	singles     []uint64 // the sum of h[a], which turns squares into pairs
}

// fullTable is the number of attachments past which a table is folded and begun again.
const fullTable = 2048

func rowStart(a int32) int { return int(a) * int(a+1) / 2 }

func (t *pairTable) reset() {
	if t.numbers == nil {
		t.numbers = map[attachment]int32{}
	}
	clear(t.numbers)
	t.attachments, t.singles = append(t.attachments[:0], 0), append(t.singles[:0], 0)
}

func (t *pairTable) number(a attachment) int32 {
	number, known := t.numbers[a]
	if !known {
		number = int32(len(t.attachments))
		t.numbers[a], t.attachments, t.singles = number, append(t.attachments, a), append(t.singles, 0)
	}
	return number
}

// term is one entry of a histogram, or of a difference of two, modulo 2^64.
type term struct {
	number int
	value  uint64
}

// addSquare adds the products of terms, which are sorted by number, with each other.
func (t *pairTable) addSquare(terms []term) {
	for i, a := range terms {
		t.singles[a.number] += a.value
		t.addRow(a.number, a.value, terms[:i+1])
	}
}

// addCross adds what n histograms base + d have beyond the squares of their d, given the sum of the d.
func (t *pairTable) addCross(base, sum []term, n uint64) {
	i, j := 0, 0
	for i < len(base) || j < len(sum) {
		var fromBase, fromSum term
		if j == len(sum) || i < len(base) && base[i].number <= sum[j].number {
			fromBase = base[i]
			i++
		}
		if j < len(sum) && (fromBase.number == 0 || sum[j].number == fromBase.number) {
			fromSum = sum[j]
			j++
		}
		number := max(fromBase.number, fromSum.number)
		t.addRow(number, n*fromBase.value+fromSum.value, base[:i])
		if fromBase.value != 0 {
			t.singles[number] += n * fromBase.value
			t.addRow(number, fromBase.value, sum[:j])
		}
	}
}

func (t *pairTable) addRow(a int, factor uint64, terms []term) {
	row := t.products[rowStart(int32(a)):]
	for _, b := range terms {
		row[b.number] += factor * b.value
	}
}

// fold credits each sum to the class of the set with two unjoined nodes added, and clears the products.
func (t *pairTable) fold(h *host, class canon.Code, to *teller, pace *pacer) error {
	size := h.k - 2
	var g canon.Graph
	coder := h.newCoder(size)
	coder.Decode(class, &g)
	// Without colours only the shape matters, and each attachment's share of it is fixed.
	asLast := make([]canon.Shape, len(t.attachments))
	for b := 1; b < len(asLast) && !h.colored; b++ {
		var alone canon.Graph
		h.attach(&alone, size+1, t.attachments[b], size)
		asLast[b] = alone.Shape
	}
	set := g
	for a := int32(1); int(a) < len(t.attachments); a++ {
		g = set
		h.attach(&g, size, t.attachments[a], size)
		withA := g.Shape
		row := t.products[rowStart(a):rowStart(a+1)]
		row[a] = (row[a] - t.singles[a]) / 2
		for b, sum := range row {
			if sum == 0 {
				continue
			}
			if h.colored {
				h.attach(&g, size+1, t.attachments[b], size)
			} else {
				g.Shape = withA | asLast[b]
			}
			to.credit(&g, sum)
		}
		clear(row)
		if err := pace.spend(32 * len(row)); err != nil {
			return err
		}
	}
	return to.err
}

// vector collects terms by number, and gives them back sorted.
type vector struct {
	values  []int64
	present []uint64
}

func (v *vector) reserve(numbers int) {
	v.values, v.present = grown(v.values, numbers), grown(v.present, numbers/64+1)
}

func (v *vector) add(number int32, value int64) {
	v.values[number] += value
	v.present[number>>6] |= 1 << (number & 63)
}

// drain appends to terms those that are not zero, all below limit, and empties the vector.
func (v *vector) drain(terms []term, limit int) []term {
	v.values[0] = 0
	for word, set := range v.present[:limit/64+1] {
		for ; set != 0; set &= set - 1 {
			number := word<<6 | bits.TrailingZeros64(set)
			if value := v.values[number]; value != 0 {
				terms = append(terms, term{number, uint64(value)})
				v.values[number] = 0
			}
		}
		v.present[word] = 0
	}
	return terms
}
