package delimited_test

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/delimited"
)

func split(t *testing.T, text string, dictionary ...int32) delimited.Table {
	t.Helper()
	table, err := delimited.Split(t.Context(), []byte(text), ',', dictionary)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// randomText has names of every length up to 40 that differ only in their last bytes.
func randomText(random *rand.Rand, rows int) string {
	name := func() string {
		text := strings.Repeat("x", random.IntN(38)) + strconv.Itoa(random.IntN(50))
		return []string{text, text, `"` + text + `"`, `"a,` + text + `"`, "é" + text, ""}[random.IntN(6)]
	}
	var text strings.Builder
	for range rows {
		weight := []float64{float64(random.IntN(2000) - 1000), random.NormFloat64(), 1e-9 * random.Float64()}
		fmt.Fprintf(&text, "%s,%v,%s,%s\n", name(), weight[random.IntN(3)], name(), name())
	}
	return text.String()[:text.Len()-random.IntN(2)]
}

func TestSplitAgreesWithEncodingCSV(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	dictionary := []int32{0, delimited.Numeric, 0, 3}
	for _, rows := range []int{1, 2, 127, 128, 129, 6000} {
		text := randomText(random, rows)
		records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, threads := range []int{1, 2, 5} {
			table, err := delimited.Split(core.WithThreads(t.Context(), threads), []byte(text), ',', dictionary)
			if err != nil || len(table.Numbers[1]) != len(records) {
				t.Fatalf("%d rows on %d threads: %+v, %v", rows, threads, table, err)
			}
			compare(t, table, records, dictionary)
		}
	}
}

func compare(t *testing.T, table delimited.Table, records [][]string, dictionary []int32) {
	t.Helper()
	codes := map[int32]map[string]int32{0: {}, 3: {}}
	for row, record := range records {
		for column, cell := range record {
			d := dictionary[column]
			if d == delimited.Numeric {
				if want, _ := strconv.ParseFloat(cell, 64); table.Numbers[column][row] != want {
					t.Fatalf("row %d: %v, want %v", row, table.Numbers[column][row], want)
				}
				continue
			}
			if _, seen := codes[d][cell]; !seen {
				codes[d][cell] = int32(len(codes[d]))
			}
			if got := table.Codes[column][row]; got != codes[d][cell] || table.Names[d][got] != cell {
				t.Fatalf("row %d, column %d: code %d, want %d for %q", row, column, got, codes[d][cell], cell)
			}
		}
	}
}

func TestShortRowsEndInEmptyCells(t *testing.T) {
	table := split(t, "a,b\n\nc\n \"a\",", 0, 0)
	if !slices.Equal(table.Names[0], []string{"a", "b", "", "c"}) ||
		!slices.Equal(table.Codes[0], []int32{0, 2, 3, 0}) || !slices.Equal(table.Codes[1], []int32{1, 2, 2, 2}) {
		t.Errorf("got %+v", table)
	}
	if empty := split(t, "", 0); len(empty.Codes[0]) != 0 {
		t.Errorf("got %+v from no text", empty)
	}
}

func TestIrregularTextIsLeftToAGeneralParser(t *testing.T) {
	for _, text := range []string{"a,b,c\n", "a,b,", "\"a\nb\",c\n", `"a""b",c`, `"a"b,c`, `a,"b`} {
		if !split(t, text, 0, 0).Irregular {
			t.Errorf("%q passed as regular", text)
		}
	}
}

func TestOnlyLosslessSpellingsAreNumbers(t *testing.T) {
	for _, cell := range []string{"", "007", "+1", "-", "1_0", "0x1p3", "nan", "1e999", "1.2.3", "1 ", "720575940617774213"} {
		if got := split(t, "1,1\n2,"+cell, -1, -1).NotNumeric; !slices.Equal(got, []int32{1}) {
			t.Errorf("%q: columns %v are not numeric, want the second", cell, got)
		}
	}
}

func TestBadArgumentsAndCancellation(t *testing.T) {
	for _, dictionary := range [][]int32{nil, {1}, {-2}} {
		if _, err := delimited.Split(t.Context(), []byte("a"), ',', dictionary); !errors.Is(err, core.ErrInput) {
			t.Errorf("dictionary %v: got %v", dictionary, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := delimited.Split(ctx, []byte("a"), ',', []int32{0}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
