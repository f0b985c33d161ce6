package notebook

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"

	"github.com/motifex/motifex/core/edgelist"
)

// Load returns a dataset, such as "celegans", or a file in any format that the Python package
// reads. The flags are those of its command line, as in "--threshold", "5". It runs the Python
// that registered the kernel, or the one in $MOTIFEX_PYTHON, or else python3.
func Load(ctx context.Context, name string, flags ...string) (*edgelist.Network, error) {
	python := cmp.Or(os.Getenv("MOTIFEX_PYTHON"), "python3")
	arguments := append([]string{"-m", "motifex", "kernel", "edges"}, flags...)
	command := exec.CommandContext(ctx, python, append(arguments, "--", name)...)
	var remarks bytes.Buffer
	command.Stderr = &remarks
	rows, err := command.Output()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if _, cause, refused := strings.Cut(remarks.String(), "motifex: error: "); err != nil && refused {
		return nil, fmt.Errorf("%s", strings.TrimSpace(cause))
	}
	if err != nil {
		return nil, fmt.Errorf("cannot run motifex with %s (%w); run \"motifex kernel install\" again, or use edgelist.ReadFile\n%s", python, err, &remarks)
	}
	fmt.Fprint(os.Stderr, &remarks)
	var options edgelist.Options
	if bytes.HasPrefix(rows, []byte("pre,post,weight,color")) {
		options.Color = "color"
	}
	return edgelist.Read(ctx, bytes.NewReader(rows), options)
}
