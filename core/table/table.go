package table

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"

	"github.com/motifex/motifex/core"
)

// Table is an immutable set of named columns of one length.
type Table struct {
	names   []string
	columns []reflect.Value // each a []string, []int64, []uint64, []float64 or []bool
}

// New makes a table from pairs of a name and a slice of numbers, strings or booleans:
//
//	table.New("Cell", names, "Degree", degrees)
func New(namesAndColumns ...any) (*Table, error) {
	t := &Table{}
	for pair := range slices.Chunk(namesAndColumns, 2) {
		name, named := pair[0].(string)
		if !named || len(pair) == 1 {
			return nil, core.Errorf(core.ErrInput, "argument %d is not a name followed by a column; give pairs of those", 2*len(t.names)+1)
		}
		values := reflect.ValueOf(pair[1])
		if !isList(values) || !isScalar(values.Type().Elem()) {
			return nil, core.Errorf(core.ErrInput, "the column %q is a %T; give a slice of numbers, strings or booleans", name, pair[1])
		}
		if len(t.names) > 0 && values.Len() != t.Len() {
			return nil, core.Errorf(core.ErrInput, "the column %q has %d rows, and %q has %d; make them equal", name, values.Len(), t.names[0], t.Len())
		}
		if slices.Contains(t.names, name) {
			return nil, core.Errorf(core.ErrInput, "two columns are called %q; rename one", name)
		}
		t.add(name, values)
	}
	return t, nil
}

// add copies a list of scalars in as a column.
func (t *Table) add(name string, values reflect.Value) {
	t.names = append(t.names, name)
	t.columns = append(t.columns, column(values.Type().Elem(), values.Len(), values.Index))
}

// Len returns the number of rows.
func (t *Table) Len() int {
	if len(t.columns) == 0 {
		return 0
	}
	return t.columns[0].Len()
}

// Names returns the names of the columns.
func (t *Table) Names() []string { return slices.Clone(t.names) }

// Column returns a []string, []int64, []uint64, []float64 or []bool, which must not be changed,
// or nil if there is no such column.
func (t *Table) Column(name string) any { return t.ColumnAt(slices.Index(t.names, name)) }

// ColumnAt is Column by position, from 0.
func (t *Table) ColumnAt(at int) any {
	if at < 0 || at >= len(t.columns) {
		return nil
	}
	return t.columns[at].Interface()
}

// Top returns the n rows that are greatest in a column, from the greatest down. Ties keep their
// order, and NaN comes last.
func (t *Table) Top(n int, name string) (*Table, error) {
	at := slices.Index(t.names, name)
	if at < 0 || n < 0 {
		return nil, core.Errorf(core.ErrInput, "cannot take the top %d by %q; give 0 or more, and one of the columns %q", n, name, t.names)
	}
	return t.sorted(at, -1, min(n, t.Len())), nil
}

// sorted returns the first n rows in order of a column, rising for sign 1 and falling for -1.
func (t *Table) sorted(by, sign, n int) *Table {
	order := make([]int, t.Len())
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return sign * compare(t.columns[by].Index(i), t.columns[by].Index(j)) })
	result := &Table{names: t.names}
	for _, values := range t.columns {
		result.columns = append(result.columns, column(values.Type().Elem(), n, func(i int) reflect.Value { return values.Index(order[i]) }))
	}
	return result
}

func compare(a, b reflect.Value) int {
	switch {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.Kind() == reflect.Bool:
		return cmp.Compare(strconv.FormatBool(a.Bool()), strconv.FormatBool(b.Bool()))
	}
	return cmp.Compare(a.String(), b.String())
}
