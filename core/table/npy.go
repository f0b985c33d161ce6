package table

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/mat"
)

// npyio is not used here: it gives an empty array the shape of a scalar, which NumPy then
// refuses, and does not quote the names of fields. The tests read files back with it.

// WriteNPY writes the table as a structured array, which pandas.DataFrame accepts.
func (t *Table) WriteNPY(w io.Writer) error { return t.writeNPY(w, 0) }

// dimensions is 1 for a list of scalars, 2 for a matrix of numbers, and otherwise 0.
func dimensions(value any) int {
	switch value.(type) {
	case mat.Vector, mat.VecDense:
		return 1
	case mat.Matrix, mat.Dense, mat.SymDense:
		return 2
	}
	v := reflect.ValueOf(value)
	if !isList(v) {
		return 0
	}
	switch element := v.Type().Elem(); {
	case isScalar(element):
		return 1
	case v.Kind() == reflect.Slice && isList(reflect.Zero(element)) && isScalar(element.Elem()) && storage(element.Elem()).Kind() != reflect.String:
		return 2
	}
	return 0
}

func (t *Table) writeNPY(w io.Writer, dimensions int) error {
	types, sizes, fields := make([]string, len(t.columns)), make([]int, len(t.columns)), make([]string, len(t.columns))
	for j, values := range t.columns {
		types[j], sizes[j] = dtype(values)
		fields[j] = fmt.Sprintf("(%s, %s)", strconv.QuoteToASCII(t.names[j]), types[j])
	}
	description, shape := "["+strings.Join(fields, ", ")+"]", fmt.Sprintf("(%d,)", t.Len())
	if dimensions > 0 {
		description = types[0]
	}
	if dimensions == 2 {
		shape = fmt.Sprintf("(%d, %d)", t.Len(), len(t.columns))
	}
	out := bufio.NewWriter(w)
	out.Write(npyHeader(description, shape)) //nolint:errcheck // Flush returns the first error.
	var row []byte
	for i := range t.Len() {
		row = row[:0]
		for j, values := range t.columns {
			row = appendCell(row, values.Index(i), sizes[j])
		}
		out.Write(row) //nolint:errcheck // As above.
	}
	return out.Flush()
}

// npyHeader is that of version 2.0 of the format, padded so that the data is aligned.
func npyHeader(description, shape string) []byte {
	const magic, lengthBytes, alignment = "\x93NUMPY\x02\x00", 4, 64
	text := fmt.Sprintf("{'descr': %s, 'fortran_order': False, 'shape': %s, }", description, shape)
	text += strings.Repeat(" ", alignment-1-(len(magic)+lengthBytes+len(text))%alignment) + "\n"
	return append(binary.LittleEndian.AppendUint32([]byte(magic), uint32(len(text))), text...)
}

// dtype returns NumPy's name for a column's type, and the bytes of one cell.
func dtype(values reflect.Value) (name string, size int) {
	switch values := values.Interface().(type) {
	case []int64:
		return "'<i8'", 8
	case []uint64:
		return "'<u8'", 8
	case []float64:
		return "'<f8'", 8
	case []string:
		longest := 1
		for _, text := range values {
			longest = max(longest, utf8.RuneCountInString(text))
		}
		return fmt.Sprintf("'<U%d'", longest), 4 * longest
	}
	return "'|b1'", 1
}

func appendCell(row []byte, cell reflect.Value, size int) []byte {
	switch {
	case cell.CanInt():
		return binary.LittleEndian.AppendUint64(row, uint64(cell.Int()))
	case cell.CanUint():
		return binary.LittleEndian.AppendUint64(row, cell.Uint())
	case cell.CanFloat():
		return binary.LittleEndian.AppendUint64(row, math.Float64bits(cell.Float()))
	case cell.Kind() == reflect.Bool && cell.Bool():
		return append(row, 1)
	case cell.Kind() == reflect.Bool:
		return append(row, 0)
	}
	end := len(row) + size
	for _, character := range cell.String() {
		row = binary.LittleEndian.AppendUint32(row, uint32(character))
	}
	return append(row, make([]byte, end-len(row))...)
}
