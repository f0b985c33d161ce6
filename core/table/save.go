package table

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/motif"
)

// Save writes a value to a .csv or .npy file, which is replaced only once that has succeeded. A
// slice or a matrix of numbers becomes a plain array in .npy; anything else is laid out by Of.
func Save(ctx context.Context, path string, value any) error {
	var write func(io.Writer) error
	t, err := Of(ctx, value, motif.Palette{})
	if err != nil {
		return err
	}
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv":
		write = t.WriteCSV
	case ".npy":
		write = func(w io.Writer) error { return t.writeNPY(w, dimensions(value)) }
	default:
		return core.Errorf(core.ErrInput, "cannot tell the format of %q; end it in .csv or .npy", path)
	}
	draft := path + "." + strconv.Itoa(os.Getpid()) + ".part"
	file, err := os.Create(draft)
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	if err := errors.Join(write(file), file.Close(), ctx.Err()); err != nil {
		return err
	}
	return os.Rename(draft, path)
}
