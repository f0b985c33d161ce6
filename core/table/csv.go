package table

import (
	"bufio"
	"encoding/csv"
	"io"
	"reflect"
	"regexp"
	"strconv"
	"strings"
)

var (
	formula  = regexp.MustCompile(`^('*\s*[-=+@]|[\t\r])`)
	harmless = regexp.MustCompile(`^[-+]?(\d+\.?\d*([eE][-+]?\d+)?)?$`)
)

// WriteCSV writes the table with a header, and floats in full. Text that a spreadsheet would run
// as a formula gets an apostrophe in front, which motifex removes on reading.
func (t *Table) WriteCSV(w io.Writer) error {
	buffered := bufio.NewWriter(w)
	out, record := csv.NewWriter(buffered), make([]string, len(t.names))
	for row := -1; row < t.Len(); row++ {
		for j, values := range t.columns {
			if row < 0 {
				record[j] = inert(t.names[j])
			} else {
				record[j] = cellText(values.Index(row))
			}
		}
		var err error
		if len(record) == 1 && record[0] == "" { // An empty line would be skipped by readers.
			_, err = buffered.WriteString("\"\"\n")
		} else {
			err = out.Write(record)
		}
		if err != nil {
			return err
		}
	}
	return buffered.Flush() // The CSV writer has adopted this buffer.
}

func cellText(cell reflect.Value) string {
	switch {
	case cell.CanInt():
		return strconv.FormatInt(cell.Int(), 10)
	case cell.CanUint():
		return strconv.FormatUint(cell.Uint(), 10)
	case cell.CanFloat():
		return strings.TrimPrefix(strconv.FormatFloat(cell.Float(), 'g', -1, 64), "+")
	case cell.Kind() == reflect.Bool:
		return strconv.FormatBool(cell.Bool())
	}
	return inert(cell.String())
}

func inert(text string) string {
	if formula.MatchString(text) && !harmless.MatchString(text) {
		return "'" + text
	}
	return text
}
