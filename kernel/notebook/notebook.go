// Package notebook is what a cell uses to show things and to load data.
package notebook

import (
	"gonum.org/v1/plot"

	"github.com/motifex/motifex/core/table"
	"github.com/motifex/motifex/kernel/internal/render"
)

// Show displays values now, as the last expression of a cell is displayed at its end: results as
// tables, a *plot.Plot or an image.Image as a picture, and anything else as text.
func Show(values ...any) {
	for _, value := range values {
		render.Show(value)
	}
}

// HTML is markup that is displayed as it is. An ordinary string is always displayed as text.
type HTML = render.HTML

// Bars plots a numeric column of a table, with a bar for each of up to 60 rows. The table's first
// column names the bars.
func Bars(t *table.Table, column string) (*plot.Plot, error) { return render.Bars(t, column) }
