package motif

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/motifex/motifex/core"
)

var (
	nameSyntax = regexp.MustCompile(`^([^\[\]{}]*?)\s*(?:([+-]+)|(\[[^\[\]{}]*\]))?\s*(\{[^\[\]{}]*\})?$`)
	edgeSyntax = regexp.MustCompile(`^([a-z])(<>|>|<)([a-z])$`)
)

// Parse reads a name as Palette describes it, and returns the connected pattern with a palette
// of the colours that it mentions. Edges may come in any order and use any lower-case letters;
// the pattern's nodes are those letters in alphabetical order.
func Parse(name string) (Pattern, Palette, error) {
	pattern, palette, err := parse(strings.TrimSpace(name))
	if err != nil {
		return Pattern{}, Palette{}, core.Errorf(core.ErrInput,
			`%.100q is not a motif: %v; write a triad name such as "030T", or edges such as "a>b b>c c<>d"`, name, err)
	}
	return pattern, palette, nil
}

func parse(name string) (p Pattern, palette Palette, err error) {
	parts := nameSyntax.FindStringSubmatch(name)
	if parts == nil {
		return p, palette, errors.New("its brackets do not match")
	}
	p, named := namedShape(parts[1])
	_, edges := p.edgeList()
	if !named {
		if p, edges, err = parseEdges(parts[1]); err != nil {
			return p, palette, err
		}
	}
	if !p.Connected() {
		return p, palette, errors.New("it is not connected")
	}
	edgeColors, nodeColors := splitColors(parts[3]), splitColors(parts[4])
	if parts[2] != "" {
		edgeColors = strings.Split(parts[2], "")
	}
	if edgeColors != nil && len(edgeColors) != len(edges) {
		return p, palette, fmt.Errorf("it has %d edges and %d edge colours", len(edges), len(edgeColors))
	}
	if nodeColors != nil && len(nodeColors) != p.K {
		return p, palette, fmt.Errorf("it has %d nodes and %d node colours", p.K, len(nodeColors))
	}
	palette = Palette{distinct(edgeColors), distinct(nodeColors)}
	for i, color := range edgeColors {
		p.Edge[edges[i][0]][edges[i][1]] = uint8(1 + slices.Index(palette.Edge, color))
	}
	for i, color := range nodeColors {
		p.Node[i] = uint8(slices.Index(palette.Node, color))
	}
	p.Colored = palette.colored()
	return p, palette, p.check()
}

func parseEdges(text string) (p Pattern, edges [][2]int, err error) {
	var letters []string
	for term := range strings.FieldsSeq(text) {
		match := edgeSyntax.FindStringSubmatch(term)
		if match == nil || match[1] == match[3] {
			return p, nil, fmt.Errorf("%.20q is not an edge between two letters", term)
		}
		if match[2] != "<" {
			letters = append(letters, match[1], match[3])
		}
		if match[2] != ">" {
			letters = append(letters, match[3], match[1])
		}
	}
	nodes := distinct(letters)
	if p.K = len(nodes); p.K < MinK || p.K > MaxK {
		return p, nil, fmt.Errorf("it has %d nodes, not %d to %d", p.K, MinK, MaxK)
	}
	for ends := range slices.Chunk(letters, 2) {
		from, to := slices.Index(nodes, ends[0]), slices.Index(nodes, ends[1])
		if p.Edge[from][to] != 0 {
			return p, nil, fmt.Errorf("it gives %s>%s twice", ends[0], ends[1])
		}
		p.Edge[from][to], edges = 1, append(edges, [2]int{from, to})
	}
	return p, edges, nil
}

func splitColors(bracketed string) (colors []string) {
	if bracketed == "" {
		return nil
	}
	for color := range strings.SplitSeq(bracketed[1:len(bracketed)-1], ",") {
		colors = append(colors, unescaper.Replace(color))
	}
	return colors
}

func distinct(values []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}
