package clustering

import (
	"fmt"
	"slices"
	"strings"

	"github.com/motifex/motifex/core"
)

// Method is a way to turn weights into the intensity of a triangle or a triplet.
type Method int

// The methods, which the package comment defines.
const (
	Binary Method = iota
	Barrat
	Onnela
	Zhang
	Continuous
	NumMethods = iota
)

// Mode is a pattern of directions in a triangle, seen from its node i.
type Mode int

// The modes.
const (
	Total     Mode = iota // the triangles of the other four over their triplets
	Cycle                 // i -> j, k -> i, closed by j -> k
	Middleman             // i -> j, k -> i, closed by k -> j
	FanIn                 // j -> i, k -> i, closed by j -> k
	FanOut                // i -> j, i -> k, closed by j -> k
	NumModes  = iota
)

var (
	methodNames = []string{"binary", "barrat", "onnela", "zhang", "continuous"}
	modeNames   = []string{"total", "cycle", "middleman", "fan-in", "fan-out"}
)

func (m Method) String() string { return nameOf(methodNames, int(m)) }
func (m Mode) String() string   { return nameOf(modeNames, int(m)) }

// ParseMethod returns the method whose String is name.
func ParseMethod(name string) (Method, error) {
	if i := slices.Index(methodNames, name); i >= 0 {
		return Method(i), nil
	}
	return 0, core.Errorf(core.ErrInput, "the clustering method is %q; choose one of %s", name, strings.Join(methodNames, ", "))
}

func nameOf(names []string, i int) string {
	if i < 0 || i >= len(names) {
		return fmt.Sprint(i)
	}
	return names[i]
}
