package delimited

import (
	"bytes"
	"context"
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/memory"
	"github.com/motifex/motifex/core/internal/pool"
)

// Numeric marks a column that Split is to read as numbers.
const Numeric = -1

const (
	batchRows     = 128
	minChunkBytes = 1 << 16
)

// Table holds a column of Codes or of Numbers for each column of the text; the other is nil.
type Table struct {
	Codes   [][]int32 // positions in the column's dictionary
	Numbers [][]float64
	Names   [][]string // for each dictionary, in the order in which a reader meets them

	// Irregular reports a row with too many cells, or a quote that does more than enclose a cell
	// on one line. NotNumeric lists the Numeric columns that hold something else. If either is set,
	// nothing else is.
	Irregular  bool
	NotNumeric []int32
}

// Split reads lines that end in \n. For each column, dictionary is Numeric or the number of the
// dictionary that codes it; columns may share one. A short row ends in empty cells. A number has
// the form -12.5e-3, without leading zeros and with at most 15 digits before the point.
func Split(ctx context.Context, text []byte, separator byte, dictionary []int32) (Table, error) {
	if err := check(separator, dictionary); err != nil {
		return Table{}, err
	}
	chunks, rows := divide(text, pool.Workers(ctx, len(text)/minChunkBytes+1))
	if rows > math.MaxInt32/len(dictionary) {
		return Table{}, core.Errorf(core.ErrLimit, "%d rows of %d columns are past the limit of %d cells; keep fewer", rows, len(dictionary), math.MaxInt32)
	}
	table := Table{Codes: make([][]int32, len(dictionary)), Numbers: make([][]float64, len(dictionary))}
	for column, d := range dictionary {
		if d == Numeric {
			table.Numbers[column] = memory.Make[float64](rows)
		} else {
			table.Codes[column] = memory.Make[int32](rows)
		}
	}
	err := pool.For(ctx, len(chunks), func(_, c int) error {
		return chunks[c].parse(ctx, separator, dictionary, &table)
	})
	if err != nil {
		return Table{}, err
	}
	if failed := failures(chunks, len(dictionary)); failed.Irregular || failed.NotNumeric != nil {
		return failed, nil
	}
	return table, table.unite(ctx, chunks, dictionary)
}

func check(separator byte, dictionary []int32) error {
	if separator == '\n' || separator == '"' || len(dictionary) == 0 {
		return core.Errorf(core.ErrInput, "%q cannot separate %d columns; give at least one column, and another separator than a quote or a line end", separator, len(dictionary))
	}
	for column, d := range dictionary {
		if d < Numeric || int(d) >= len(dictionary) {
			return core.Errorf(core.ErrInput, "column %d has dictionary %d; give -1 to %d", column, d, len(dictionary)-1)
		}
	}
	return nil
}

// chunk is a run of whole lines, with dictionaries of its own until unite joins them.
type chunk struct {
	text       []byte
	first, end int // rows
	names      []names
	irregular  bool
	notNumeric []bool
}

func divide(text []byte, parts int) (chunks []chunk, rows int) {
	for ; parts > 0; parts-- {
		size := len(text)
		if at := bytes.IndexByte(text[size/parts:], '\n'); at >= 0 {
			size = size/parts + at + 1
		}
		lines := bytes.Count(text[:size], []byte{'\n'})
		if size > 0 && text[size-1] != '\n' {
			lines++
		}
		chunks = append(chunks, chunk{text: text[:size], first: rows, end: rows + lines})
		text, rows = text[size:], rows+lines
	}
	return chunks, rows
}

func (c *chunk) parse(ctx context.Context, separator byte, dictionary []int32, table *Table) error {
	c.names, c.notNumeric = make([]names, len(dictionary)), make([]bool, len(dictionary))
	at := 0
	for start := c.first; start < c.end; start += batchRows {
		if (start-c.first)%(batchRows<<8) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		for row := start; row < min(start+batchRows, c.end); row++ {
			ended := false
			for column, d := range dictionary {
				from, to := at, at
				if !ended {
					from, to, at = nextCell(c.text, at, separator)
					if at < 0 {
						c.irregular = true
						return nil
					}
					ended = at == len(c.text) || c.text[at] == '\n'
					at = min(at+1, len(c.text))
				}
				if d != Numeric {
					c.names[d].queue(c.text, from, to, &table.Codes[column][row])
				} else if value, ok := number(c.text[from:to]); ok {
					table.Numbers[column][row] = value
				} else {
					c.notNumeric[column] = true
				}
			}
			if !ended {
				c.irregular = true
				return nil
			}
		}
		for d := range c.names {
			c.names[d].flush(c.text)
		}
	}
	return nil
}

// nextCell returns the bounds of the cell that starts at `at`, and the position of the separator
// or line end after it, or -1 if its quotes are irregular.
func nextCell(text []byte, at int, separator byte) (from, to, next int) {
	start := at
	for start < len(text) && text[start] == ' ' && separator != ' ' {
		start++
	}
	if start == len(text) || text[start] != '"' {
		to = indexEither(text, start, separator, '\n')
		return start, to, to
	}
	to = indexEither(text, start+1, '"', '\n')
	next = to + 1
	if to == len(text) || text[to] != '"' || (next < len(text) && text[next] != separator && text[next] != '\n') {
		return 0, 0, -1
	}
	return start + 1, to, next
}

// indexEither returns the position of the first a or b from `at` on, or len(text).
func indexEither(text []byte, at int, a, b byte) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for ; at+8 <= len(text); at += 8 {
		word := binary.LittleEndian.Uint64(text[at:])
		x, y := word^(ones*uint64(a)), word^(ones*uint64(b))
		if zeros := ((x-ones)&^x | (y-ones)&^y) & highs; zeros != 0 {
			return at + bits.TrailingZeros64(zeros)/8
		}
	}
	for at < len(text) && text[at] != a && text[at] != b {
		at++
	}
	return at
}

func failures(chunks []chunk, columns int) (failed Table) {
	for column := range columns {
		bad := false
		for _, c := range chunks {
			if c.irregular {
				return Table{Irregular: true}
			}
			bad = bad || c.notNumeric[column]
		}
		if bad {
			failed.NotNumeric = append(failed.NotNumeric, int32(column))
		}
	}
	return failed
}

// unite adds each later chunk's names to the first chunk's, and recodes its rows.
func (t *Table) unite(ctx context.Context, chunks []chunk, dictionary []int32) error {
	t.Names = make([][]string, len(dictionary))
	return pool.For(ctx, len(dictionary), func(_, d int) error {
		all := &chunks[0].names[d]
		for _, c := range chunks[1:] {
			recode := all.absorb(&c.names[d])
			for column, own := range dictionary {
				if int(own) != d {
					continue
				}
				codes := t.Codes[column][c.first:c.end]
				for row, code := range codes {
					codes[row] = recode[code]
				}
			}
		}
		t.Names[d] = all.strings()
		return nil
	})
}
