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

// Parsed is a name that has been read.
type Parsed struct {
	Pattern Pattern // connected
	Palette Palette // the colours that the name mentions
	Roles   string  // the letter of each node of Pattern, in alphabetical order
}

// Parse reads a name as Palette describes it. Edges may come in any order, and use any lower-case
// letters.
func Parse(name string) (Parsed, error) {
	var p Parsed
	if err := p.read(strings.TrimSpace(name)); err != nil {
		return Parsed{}, core.Errorf(core.ErrInput,
			`%.100q is not a motif: %v; write a triad name such as "030T", or edges such as "a>b b>c c<>d"`, name, err)
	}
	return p, nil
}

func (p *Parsed) read(name string) error {
	parts := nameSyntax.FindStringSubmatch(name)
	if parts == nil {
		return errors.New("its brackets do not match")
	}
	edges, err := p.readShape(parts[1])
	if err != nil {
		return err
	}
	if !p.Pattern.Connected() {
		return errors.New("it is not connected")
	}
	edgeColors, nodeColors := splitColors(parts[3]), splitColors(parts[4])
	if parts[2] != "" {
		edgeColors = strings.Split(parts[2], "")
	}
	if edgeColors != nil && len(edgeColors) != len(edges) {
		return fmt.Errorf("it has %d edges and %d edge colours", len(edges), len(edgeColors))
	}
	if nodeColors != nil && len(nodeColors) != p.Pattern.K {
		return fmt.Errorf("it has %d nodes and %d node colours", p.Pattern.K, len(nodeColors))
	}
	p.Palette = Palette{distinct(edgeColors), distinct(nodeColors)}
	for i, color := range edgeColors {
		p.Pattern.Edge[edges[i][0]][edges[i][1]] = uint8(1 + slices.Index(p.Palette.Edge, color))
	}
	for i, color := range nodeColors {
		p.Pattern.Node[i] = uint8(slices.Index(p.Palette.Node, color))
	}
	p.Pattern.Colored = p.Palette.colored()
	return p.Pattern.check()
}

// readShape returns the edges in the order in which their colours are given.
func (p *Parsed) readShape(text string) (edges [][2]int, err error) {
	if shape, named := namedShape(text); named {
		p.Pattern, p.Roles = shape, "abc"[:shape.K]
		_, edges = shape.edgeList()
		return edges, nil
	}
	var letters []string
	for term := range strings.FieldsSeq(text) {
		match := edgeSyntax.FindStringSubmatch(term)
		if match == nil || match[1] == match[3] {
			return nil, fmt.Errorf("%.20q is not an edge between two letters", term)
		}
		if match[2] != "<" {
			letters = append(letters, match[1], match[3])
		}
		if match[2] != ">" {
			letters = append(letters, match[3], match[1])
		}
	}
	p.Roles = strings.Join(distinct(letters), "")
	if p.Pattern.K = len(p.Roles); len(p.Roles) < MinK || len(p.Roles) > MaxK {
		return nil, fmt.Errorf("it has %d nodes, not %d to %d", len(p.Roles), MinK, MaxK)
	}
	for ends := range slices.Chunk(letters, 2) {
		from, to := strings.Index(p.Roles, ends[0]), strings.Index(p.Roles, ends[1])
		if p.Pattern.Edge[from][to] != 0 {
			return nil, fmt.Errorf("it gives %s>%s twice", ends[0], ends[1])
		}
		p.Pattern.Edge[from][to], edges = 1, append(edges, [2]int{from, to})
	}
	return edges, nil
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
