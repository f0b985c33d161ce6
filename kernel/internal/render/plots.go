package render

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"reflect"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/table"
)

const (
	width, height = 6 * vg.Inch, 3.5 * vg.Inch
	density       = 2 // pixels drawn for each one displayed
	maxBars       = 60
	chartBars     = 16
)

func figure(p *plot.Plot) Output {
	canvas := vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(96*density))
	const margin = 2 * vg.Millimeter
	p.Draw(draw.Crop(draw.New(canvas), margin, -margin, margin, -margin))
	return picture(canvas.Image(), density)
}

func picture(img image.Image, density int) Output {
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, img); err != nil {
		return plain(fmt.Sprint("cannot display this picture: ", err))
	}
	size := img.Bounds().Size().Div(density)
	return Output{
		map[string]any{"text/plain": fmt.Sprintf("a picture of %d by %d pixels", size.X, size.Y), "image/png": encoded.Bytes()},
		map[string]any{"image/png": map[string]any{"width": size.X, "height": size.Y}},
	}
}

// motifChart plots the leading classes of a result about motifs, or returns nil for another.
func motifChart(t *table.Table) *plot.Plot {
	names := t.Names()
	if _, named := t.ColumnAt(0).([]string); !named || names[0] != "Classes" || len(names) < 2 {
		return nil
	}
	measure := names[1]
	if slices.Contains(names, "Z") {
		measure = "Z"
	}
	top, err := t.Top(chartBars, measure)
	if err != nil {
		return nil
	}
	chart, err := Bars(top, measure)
	if err == nil && top.Len() < t.Len() {
		chart.Title.Text = fmt.Sprintf("The highest %d of %d classes", top.Len(), t.Len())
	}
	return chart
}

// Bars plots a numeric column against the first one, with the first row at the top. A value that
// is not finite gets no bar, and is written beside its name.
func Bars(t *table.Table, column string) (*plot.Plot, error) {
	if t == nil || t.Len() == 0 || t.Len() > maxBars {
		return nil, core.Errorf(core.ErrInput, "a bar chart needs a table of 1 to %d rows; choose them with Top", maxBars)
	}
	numbers := reflect.ValueOf(t.Column(column))
	if !numbers.IsValid() || !numbers.Type().Elem().ConvertibleTo(reflect.TypeFor[float64]()) {
		return nil, core.Errorf(core.ErrInput, "%q is not a numeric column; choose from %q", column, t.Names())
	}
	labels, values := make([]string, t.Len()), make(plotter.Values, t.Len())
	for i := range labels {
		labels[i] = cell(reflect.ValueOf(t.ColumnAt(0)).Index(i).Interface())
		values[i] = numbers.Index(i).Convert(reflect.TypeFor[float64]()).Float()
		if math.IsNaN(values[i]) || math.IsInf(values[i], 0) {
			labels[i], values[i] = fmt.Sprintf("%s (%v)", labels[i], values[i]), 0
		}
	}
	slices.Reverse(labels)
	slices.Reverse(values)
	pitch := height / vg.Length(max(len(values), 8)+4)
	bars, err := plotter.NewBarChart(values, 0.75*pitch)
	if err != nil {
		return nil, err
	}
	bars.Horizontal, bars.Color, bars.LineStyle.Width = true, color.RGBA{0x00, 0x72, 0xb2, 0xff}, 0
	p := plot.New()
	p.Add(bars)
	p.NominalY(labels...)
	p.X.Label.Text, p.X.Tick.Marker = column, roundTicks{}
	p.Y.Tick.Label.Font.Size = min(p.Y.Tick.Label.Font.Size, pitch)
	return p, nil
}

// roundTicks labels four to ten round values, where gonum would label two or three.
type roundTicks struct{}

func (roundTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	step := math.Pow(10, math.Floor(math.Log10((high-low)/4)))
	for _, factor := range []float64{2, 2.5} {
		if (high-low)/step > 10 {
			step *= factor
		}
	}
	for i := range 11 {
		if value := (math.Ceil(low/step) + float64(i)) * step; value <= high {
			ticks = append(ticks, plot.Tick{Value: value, Label: cell(value)})
		}
	}
	return ticks
}
