package edgelist

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/motifex/motifex/core"
)

const (
	separators  = "\t;,| "
	headerLines = 200 // how far down the header may be

	// The words around a role, as in bodyId_pre and pre_pt_root_id.
	filler = `(id|body|root|pt|neuron|cell|node|name|skid|skeleton|segment|region|area)*`
)

var (
	preName     = regexp.MustCompile(`^` + filler + `(pre|presyn|presynaptic|source|src|origin|from|sender|upstream|neuron1|node1)` + filler + `$`)
	postName    = regexp.MustCompile(`^` + filler + `(post|postsyn|postsynaptic|target|tgt|dst|destination|to|receiver|downstream|neuron2|node2)` + filler + `$`)
	weightName  = regexp.MustCompile(`^(weights?|w|counts?|strength|syn(apse)?count|(n|num|numberof)?(syns?|synapses))$`)
	notInName   = regexp.MustCompile(`[^\pL\pN]`)
	unitsSuffix = regexp.MustCompile(`(.)[(\[].*[)\]]$`)
)

// layout says how to read the rows. A column that is absent is -1.
type layout struct {
	separator                byte
	header                   []string
	width                    int
	pre, post, weight, color int
	decimal                  string
}

// detect finds the layout, and leaves text at the first row of data.
func detect(text *lines, options Options) (layout, error) {
	top := text.peek(headerLines)
	if err := text.fault(); err != nil {
		return layout{}, err
	}
	for i, line := range top {
		if err := checkText(line); err != nil {
			return layout{}, fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	// A comment is the header only if no other line is.
	for _, comments := range []bool{false, true} {
		for i, line := range top {
			if options.NoHeader || isComment(line) != comments {
				continue
			}
			for _, separator := range []byte(separators) {
				header := fieldsOf(strings.TrimLeft(line, "#%"), separator)
				if isHeader(header, top[i+1:], separator, options) {
					if err := checkPreamble(top[:i], separator, len(header)); err != nil {
						return layout{}, err
					}
					text.ahead, text.number = top[i+1:], i+1
					return withHeader(header, top[i+1:], separator, options)
				}
			}
		}
	}
	return withoutHeader(text, options)
}

func fieldsOf(line string, separator byte) []string {
	fields, _ := split(nil, line, separator)
	return withoutEmptyTail(fields)
}

// firstRow returns the fields of the first line that is neither empty nor a comment.
func firstRow(lines []string, separator byte) (fields []string, at int) {
	for i, line := range lines {
		if fields := fieldsOf(line, separator); len(fields) > 0 && !isComment(fields[0]) {
			return fields, i
		}
	}
	return nil, len(lines)
}

func isHeader(fields, below []string, separator byte, options Options) bool {
	if columns(fields, options.Pre, preName) == nil || columns(fields, options.Post, postName) == nil {
		return false
	}
	// A title such as "Synapses from A to B" has the right words, but not the right number.
	row, _ := firstRow(below, separator)
	return separator != ' ' || row == nil || len(row) == len(fields)
}

// checkPreamble makes sure that what is skipped above the header is not data.
func checkPreamble(lines []string, separator byte, width int) error {
	for i, line := range lines {
		if row := fieldsOf(line, separator); len(row) == width && !isComment(row[0]) && (width == 2 && separator == ' ' || isNumber(row[width-1])) {
			return core.Errorf(core.ErrInput, "line %d looks like an edge, but line %d like a header; move the header up, or set Options.NoHeader", i+1, len(lines)+1)
		}
	}
	return nil
}

// columns returns the positions of the names that are wanted, or else that are usual.
func columns(header []string, wanted string, usual *regexp.Regexp) (found []int) {
	simple := func(name string) string {
		return notInName.ReplaceAllString(strings.ToLower(unitsSuffix.ReplaceAllString(name, "$1")), "")
	}
	exact := slices.Contains(header, wanted)
	for i, name := range header {
		switch {
		case wanted == "" && usual != nil && usual.MatchString(simple(name)),
			wanted != "" && name == wanted,
			wanted != "" && !exact && simple(name) == simple(wanted) && simple(name) != "":
			found = append(found, i)
		}
	}
	return found
}

func withHeader(header, below []string, separator byte, options Options) (layout, error) {
	l := layout{separator: separator, header: header, width: len(header), decimal: options.Decimal}
	if options.Unweighted && options.Weight != "" {
		return l, core.Errorf(core.ErrInput, "Options.Weight and Options.Unweighted are both set; choose one")
	}
	usualWeight := weightName
	if options.Unweighted {
		usualWeight = nil
	}
	for _, role := range []struct {
		option, wanted string
		usual          *regexp.Regexp
		column         *int
	}{
		{"Pre", options.Pre, preName, &l.pre}, {"Post", options.Post, postName, &l.post},
		{"Weight", options.Weight, usualWeight, &l.weight}, {"Color", options.Color, nil, &l.color},
	} {
		found := columns(header, role.wanted, role.usual)
		if len(found) > 1 || len(found) == 0 && role.wanted != "" {
			return l, core.Errorf(core.ErrInput, "%d of the columns %s fit Options.%s = %q; set it to the name of one", len(found), listing(header), role.option, role.wanted)
		}
		*role.column = append(found, -1)[0]
	}
	if l.pre == l.post {
		return l, core.Errorf(core.ErrInput, "the column %q is both sender and receiver; set Options.Pre and Options.Post to two columns", header[l.pre])
	}
	row, _ := firstRow(below, separator)
	for i, field := range row[:min(len(row), len(header))] {
		if l.weight < 0 && !options.Unweighted && i != l.pre && i != l.post && i != l.color && header[i] != "" && isNumber(field) {
			return l, core.Errorf(core.ErrInput, "the column %q may hold weights; set Options.Weight or Options.Unweighted", header[i])
		}
	}
	return l, nil
}

func withoutHeader(text *lines, options Options) (layout, error) {
	var widest []string
	for _, separator := range []byte(separators) {
		row, at := firstRow(text.ahead, separator)
		if len(row) > len(widest) {
			widest = row
		}
		if len(row) < 2 {
			continue
		}
		isData := len(row) == 2 && (options.NoHeader || isNumber(row[0]) && isNumber(row[1])) ||
			len(row) == 3 && row[0] != "" && (options.NoHeader || isNumber(row[2]))
		if !isData || options.Pre+options.Post+options.Weight+options.Color != "" {
			break
		}
		text.ahead, text.number = text.ahead[at:], at
		l := layout{separator: separator, width: len(row), post: 1, weight: -1, color: -1, decimal: options.Decimal}
		if len(row) == 3 && !options.Unweighted {
			l.weight = 2
		}
		return l, nil
	}
	if widest == nil {
		return layout{}, core.Errorf(core.ErrInput, "there are no rows; give a list with a sender and a receiver in each row")
	}
	return layout{}, core.Errorf(core.ErrInput, "found no sender and receiver among the columns %s; set Options.Pre and Options.Post to their names, or Options.NoHeader for two or three columns without names", listing(widest))
}

func listing(names []string) string {
	const most = 12
	if len(names) > most {
		return fmt.Sprintf("%.40q and %d more", names[:most], len(names)-most)
	}
	return fmt.Sprintf("%.40q", names)
}
