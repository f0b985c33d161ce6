package motif

import (
	"context"
	"slices"
	"strings"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/canon"
)

// Palette names the colour codes of edges and of nodes. A nil list means that those are not
// coloured.
//
// A name depends on the names of its colours, not on their codes, so it is the same for every
// graph. It starts with the shape: "one-way" or "mutual" for a pair, the usual triad name, and
// above that the edges among roles a, b, c..., as in "a>b a>c b<>d". Edge colours follow in the
// order of those edges, as "[gap,chemical]" or, if all are signs, "+-"; then node colours in role
// order, as "{sensory,motor}".
type Palette struct {
	Edge, Node []string
}

var (
	pairNames = [2]string{"one-way", "mutual"}
	escaper   = strings.NewReplacer("%", "%25", ",", "%2C", "[", "%5B", "]", "%5D", "{", "%7B", "}", "%7D", "\x00", "%00")
	unescaper = strings.NewReplacer("%25", "%", "%2C", ",", "%5B", "[", "%5D", "]", "%7B", "{", "%7D", "}", "%00", "\x00")
)

func (p Palette) colored() bool { return p.Edge != nil || p.Node != nil }

// Names returns the name of each class of k nodes.
func (p Palette) Names(ctx context.Context, k int, classes []Code) ([]string, error) {
	if err := checkRoom(len(classes), nameBytes); err != nil {
		return nil, err
	}
	if p.colored() {
		// Symmetric roles are ordered by colour code, so take codes that follow the names.
		inOrder := Palette{slices.Sorted(slices.Values(p.Edge)), slices.Sorted(slices.Values(p.Node))}
		var err error
		if classes, err = p.Translate(ctx, k, classes, inOrder); err != nil {
			return nil, err
		}
		p = inOrder
	}
	return mapClasses(ctx, classes, func(class Code) (string, error) { return p.name(k, class) })
}

// nameBytes allows for a name here and in the caller's language.
const nameBytes = 400

func (p Palette) name(k int, code Code) (string, error) {
	pattern, err := Decode(k, code)
	if err != nil {
		return "", err
	}
	name, edges := pattern.edgeList()
	switch {
	case k == 2 && len(edges) > 0:
		name = pairNames[len(edges)-1]
	case k == 3:
		name = triadNames[TriadIndex(code)]
	}
	if p.Edge != nil {
		colors := make([]string, len(edges))
		for i, edge := range edges {
			colors[i] = escaper.Replace(p.Edge[pattern.Edge[edge[0]][edge[1]]-1])
		}
		if slices.ContainsFunc(colors, func(color string) bool { return color != "+" && color != "-" }) {
			name += "[" + strings.Join(colors, ",") + "]"
		} else {
			name += strings.Join(colors, "")
		}
	}
	if p.Node != nil {
		colors := make([]string, k)
		for role := range colors {
			colors[role] = escaper.Replace(p.Node[pattern.Node[role]])
		}
		name += "{" + strings.Join(colors, ",") + "}"
	}
	return name, nil
}

// edgeList writes the pairs (a,b), (a,c)... (b,c)... and returns their edges in the same order.
func (p Pattern) edgeList() (text string, edges [][2]int) {
	var terms []string
	for i := range p.K {
		for j := i + 1; j < p.K; j++ {
			a, b := string(rune('a'+i)), string(rune('a'+j))
			switch forward, back := p.Edge[i][j] != 0, p.Edge[j][i] != 0; {
			case forward && back:
				terms, edges = append(terms, a+"<>"+b), append(edges, [2]int{i, j}, [2]int{j, i})
			case forward:
				terms, edges = append(terms, a+">"+b), append(edges, [2]int{i, j})
			case back:
				terms, edges = append(terms, b+">"+a), append(edges, [2]int{j, i})
			}
		}
	}
	return strings.Join(terms, " "), edges
}

// Translate returns the codes that the same classes have under another palette. It drops the edge
// or node colours that the other palette has none of.
func (p Palette) Translate(ctx context.Context, k int, classes []Code, other Palette) ([]Code, error) {
	return mapClasses(ctx, classes, func(class Code) (Code, error) {
		pattern, err := Decode(k, class)
		if err == nil {
			pattern, err = p.recolor(pattern, other)
		}
		if err != nil {
			return Code{}, err
		}
		return Encode(pattern)
	})
}

func (p Palette) recolor(pattern Pattern, other Palette) (Pattern, error) {
	var failure error
	recode := func(kind string, code uint8, from, to []string) uint8 {
		switch {
		case to == nil:
		case int(code) >= len(from):
			failure = core.Errorf(core.ErrInput, "the motif does not give its %s colours; choose them from %q", kind, to)
		case !slices.Contains(to[:min(len(to), 256)], from[code]):
			failure = core.Errorf(core.ErrInput, "there is no %s colour %q; choose from %q", kind, from[code], to)
		default:
			return uint8(slices.Index(to, from[code]))
		}
		return 0
	}
	pattern.Colored = other.colored()
	for i := range pattern.K {
		pattern.Node[i] = recode("node", pattern.Node[i], p.Node, other.Node)
		for j, state := range pattern.Edge[i][:pattern.K] {
			if state != 0 {
				pattern.Edge[i][j] = 1 + min(254, recode("edge", state-1, p.Edge, other.Edge))
			}
		}
	}
	return pattern, failure
}

// namedShape returns the pattern of a pair's or a triad's name.
func namedShape(name string) (Pattern, bool) {
	var p Pattern
	if i := slices.Index(pairNames[:], name); i >= 0 {
		p.K, p.Edge[0][1], p.Edge[1][0] = 2, 1, uint8(i)
	} else if i := slices.Index(triadNames[:], name); i >= 0 {
		p.K = 3
		for from := range 3 {
			for to := range 3 {
				p.Edge[from][to] = canon.Triads[i].Row(from) >> to & 1
			}
		}
	}
	return p, p.K != 0
}
