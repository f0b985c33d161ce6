package motif

import (
	"cmp"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/canon"
)

// The sizes of motif that can be counted.
const (
	MinK = 2
	MaxK = canon.MaxK
)

// Code identifies a class among those of one size. Coloured and uncoloured codes never coincide.
type Code struct{ Hi, Lo uint64 }

// Compare orders codes as a census lists them.
func (c Code) Compare(d Code) int {
	if c.Hi != d.Hi {
		return cmp.Compare(c.Hi, d.Hi)
	}
	return cmp.Compare(c.Lo, d.Lo)
}

// Pattern is a graph of K nodes.
type Pattern struct {
	K       int
	Colored bool              // if false, only the presence of each edge counts
	Edge    [MaxK][MaxK]uint8 // 0, or 1 + the colour code of i -> j
	Node    [MaxK]uint8       // colour codes
}

// CheckSize returns an error unless motifs of k nodes can have that many colours. Edge colours
// are limited to 15 up to k = 5, 7 at k = 6 and 3 at k = 7; node colours to 256, and 32 above k = 5.
func CheckSize(k, edgeColors, nodeColors int) error {
	if k < MinK || k > MaxK {
		return core.Errorf(core.ErrInput, "k is %d; a motif has from %d to %d nodes", k, MinK, MaxK)
	}
	mostEdge, mostNode := canon.MaxColors(k)
	if edgeColors > mostEdge {
		return core.Errorf(core.ErrLimit, "there are %d edge colours, past the limit of %d at k = %d; merge some", edgeColors, mostEdge, k)
	}
	if nodeColors > mostNode {
		return core.Errorf(core.ErrLimit, "there are %d node colours, past the limit of %d at k = %d; merge some", nodeColors, mostNode, k)
	}
	return nil
}

// Encode returns the code of p's class.
func Encode(p Pattern) (Code, error) {
	if err := p.check(); err != nil {
		return Code{}, err
	}
	coder, g := p.graph()
	return Code(coder.Encode(&g)), nil
}

// Decode returns the representative of a class of k nodes, or an error if code is not one.
func Decode(k int, code Code) (Pattern, error) {
	if err := CheckSize(k, 0, 0); err != nil {
		return Pattern{}, err
	}
	coder := canon.Coder{K: k, Colored: canon.Code(code).Colored()}
	var g canon.Graph
	coder.Decode(canon.Code(code), &g)
	p := Pattern{K: k, Colored: coder.Colored}
	for i := range k {
		p.Node[i] = g.Node[i]
		for j := range k {
			p.Edge[i][j] = max(g.Edge[i][j], g.Shape.Row(i)>>j&1)
		}
	}
	if again, err := Encode(p); err != nil || again != code {
		return Pattern{}, core.Errorf(core.ErrInput, "%#x %#x is not the code of a motif of %d nodes", code.Hi, code.Lo, k)
	}
	return p, nil
}

// Connected reports whether p is in one piece when directions are ignored.
func (p Pattern) Connected() bool {
	_, g := p.graph()
	return g.Shape.Undirected().Connected(canon.AllNodes(p.K))
}

// Orbits returns for each node of p the first node that a symmetry of p exchanges it with.
func (p Pattern) Orbits() []int {
	coder, g := p.graph()
	orbits := make([]int, p.K)
	for i, symmetry := range coder.Symmetries(&g) {
		for node, image := range symmetry[:p.K] {
			if i == 0 || int(image) < orbits[node] {
				orbits[node] = int(image)
			}
		}
	}
	return orbits
}

func (p Pattern) check() error {
	if err := CheckSize(p.K, 0, 0); err != nil {
		return err
	}
	var edgeColors, nodeColors int
	for i := range p.K {
		if p.Edge[i][i] != 0 {
			return core.Errorf(core.ErrInput, "node %d of the motif has a self-loop; remove it", i)
		}
		nodeColors = max(nodeColors, int(p.Node[i])+1)
		for _, state := range p.Edge[i][:p.K] {
			edgeColors = max(edgeColors, int(state))
		}
	}
	if !p.Colored {
		return nil
	}
	return CheckSize(p.K, edgeColors, nodeColors)
}

func (p Pattern) graph() (*canon.Coder, canon.Graph) {
	var g canon.Graph
	copy(g.Node[:], p.Node[:p.K])
	for _, pair := range canon.Pairs[:canon.NumPairs(p.K)] {
		i, j := int(pair[0]), int(pair[1])
		g.Join(i, j, p.Edge[i][j], p.Edge[j][i])
	}
	return &canon.Coder{K: p.K, Colored: p.Colored}, g
}
