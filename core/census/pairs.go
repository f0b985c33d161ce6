package census

import (
	"github.com/motifex/motifex/core/internal/canon"
	"github.com/motifex/motifex/core/internal/memory"
)

// pairTable sums the products h[a]·h[b] over the histograms h of the sets of one class.
//
// A set is a parent and a last node w. Its histogram is entered in a form that is shorter and
// quicker to find: the parent's histogram as it was before w, all of w's neighbours as if they
// touched nothing else, and then those that touch both. A node of the third sort is thus also
// entered as one of each other sort. That is linear, so settle corrects it once for many sets.
type pairTable struct {
	host   *host
	budget *budget
	role   int // that w has in the class, in what is entered now

	// Attachments are numbered as they appear, so the common ones share a few cache lines.
	numbers     map[attachment]int32
	attachments []attachment

	entered        []uint64 // a square, where a pair's sum is split between [a][b] and [b][a]
	stride         int
	enteredSingles []uint64

	products []uint64 // settled; row a holds columns 0 to a
	singles  []uint64 // the sum of h[a], which turns squares into pairs
}

// fullTable is the number of attachments past which a table is folded and begun again. It holds
// all those of an uncoloured graph.
const fullTable = 1100

func rowStart(a int32) int { return int(a) * int(a+1) / 2 }

func (t *pairTable) number(a attachment) int32 {
	number, known := t.numbers[a]
	if !known {
		number = int32(len(t.attachments))
		t.numbers[a], t.attachments = number, append(t.attachments, a)
	}
	return number
}

// makeRoom grows the square to hold every attachment numbered so far.
func (t *pairTable) makeRoom() error {
	if len(t.attachments) <= t.stride {
		return nil
	}
	stride := len(t.attachments)*5/4 | 15 // An odd stride keeps rows out of each other's cache sets.
	if err := t.budget.take(12 * int64(stride*stride-t.stride*t.stride)); err != nil {
		return err
	}
	square := memory.Make[uint64](stride * stride)
	for a := range t.stride {
		copy(square[a*stride:], t.entered[a*t.stride:][:t.stride])
	}
	t.entered, t.stride, t.enteredSingles = square, stride, grown(t.enteredSingles, stride)
	return nil
}

// addFamily enters what n sets have from their parent's histogram, base, given the sum of what
// their last nodes added, whose own products are entered apart.
func (t *pairTable) addFamily(base, added []term, n uint64) {
	addSquare(t.entered, t.stride, base, n)
	addProducts(t.entered, t.stride, added, base)
	for _, a := range base {
		t.enteredSingles[a.number] += n * a.value
	}
	for _, a := range added {
		t.enteredSingles[a.number] += a.value
	}
}

// settle moves what has been entered into the products.
func (t *pairTable) settle() {
	h := t.host
	link := h.link(t.role, 1<<h.kindBits-1)
	var used []int32
	var meanings [][]term // of each used number, in true attachments
	const minus = ^uint64(0)
	for a, sum := range t.enteredSingles {
		if sum == 0 {
			continue
		}
		both, meaning := t.attachments[a], []term{{a, 1}}
		if color := attachment(h.colorOf(both)); both&link != 0 && both&^link != color {
			meaning = append(meaning, term{int(t.number(both &^ link)), minus}, term{int(t.number(both&link | color)), minus})
		}
		used, meanings = append(used, int32(a)), append(meanings, meaning)
	}
	t.products, t.singles = grown(t.products, rowStart(int32(len(t.attachments)))), grown(t.singles, len(t.attachments))
	for i, a := range used {
		for _, x := range meanings[i] {
			t.singles[x.number] += x.value * t.enteredSingles[a]
		}
		t.enteredSingles[a] = 0
		row := t.entered[int(a)*t.stride:][:t.stride]
		for j, b := range used {
			if sum := row[b]; sum != 0 {
				t.addSettled(meanings[i], meanings[j], sum, i == j)
				row[b] = 0
			}
		}
	}
}

// addSettled adds the product of two meanings, and its transpose unless they are the same one.
func (t *pairTable) addSettled(first, second []term, sum uint64, same bool) {
	for i, x := range first {
		if same {
			second = first[:i+1]
		}
		for _, y := range second {
			product := sum * x.value * y.value
			if x.number == y.number && !same {
				product *= 2
			}
			t.products[rowStart(int32(max(x.number, y.number)))+min(x.number, y.number)] += product
		}
	}
}

// fold credits each sum to the class of the set with two unjoined nodes added, and empties the table.
func (t *pairTable) fold(class canon.Code, to *teller, pace *pacer) error {
	t.settle()
	h, size := t.host, t.host.k-2
	var set canon.Graph
	coder := h.newCoder(size)
	coder.Decode(class, &set)
	// Without colours only the shape matters, and each attachment's share of it is fixed.
	asLast := make([]canon.Shape, len(t.attachments))
	for b := 0; b < len(asLast) && !h.colored; b++ {
		var alone canon.Graph
		h.attach(&alone, size+1, t.attachments[b], size)
		asLast[b] = alone.Shape
	}
	for a := range int32(len(t.attachments)) {
		g := set
		h.attach(&g, size, t.attachments[a], size)
		withA := g.Shape
		row := t.products[rowStart(a):rowStart(a+1)]
		row[a], t.singles[a] = (row[a]-t.singles[a])/2, 0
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
	clear(t.numbers)
	t.attachments = t.attachments[:0]
	return to.err
}
