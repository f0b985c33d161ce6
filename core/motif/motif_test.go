package motif

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/motifex/motifex/core"
	"github.com/motifex/motifex/core/internal/rng"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var testPalette = Palette{Edge: []string{"gap", "a,b]%2C", "+"}, Node: []string{"{x}", ""}}

// randomPattern favours the very sparse and very dense, whose symmetries are the hard cases.
func randomPattern(k int, colored bool, random *rand.Rand) Pattern {
	for {
		p, density, mutual := Pattern{K: k, Colored: colored}, random.Float64(), random.IntN(2) == 0
		for i := range k {
			for j := range k {
				if i != j && random.Float64() < density {
					if p.Edge[i][j] = 1; colored && random.IntN(4) == 0 {
						p.Edge[i][j] += uint8(random.IntN(3))
					}
					if mutual {
						p.Edge[j][i] = p.Edge[i][j]
					}
				}
			}
			if colored && random.IntN(4) == 0 {
				p.Node[i] = 1
			}
		}
		if p.Connected() {
			return p
		}
	}
}

func permuted(p Pattern, order []int) Pattern {
	q := Pattern{K: p.K, Colored: p.Colored}
	for i, u := range order {
		q.Node[i] = p.Node[u]
		for j, v := range order {
			q.Edge[i][j] = p.Edge[u][v]
		}
	}
	return q
}

// isomorphisms tries every order of p's nodes.
func isomorphisms(p, q Pattern, order []int) (found [][]int) {
	if len(order) == p.K && permuted(p, order) == q {
		return [][]int{slices.Clone(order)}
	}
	for node := range p.K {
		if !slices.Contains(order, node) {
			found = append(found, isomorphisms(p, q, append(order, node))...)
		}
	}
	return found
}

func TestCodesAreEqualJustForIsomorphicPatterns(t *testing.T) {
	for k := MinK; k <= MaxK; k++ {
		random := rng.New(1, uint64(k))
		for i := range 2000 {
			p := randomPattern(k, i%2 == 1, random)
			code := must(Encode(p))
			if must(Encode(permuted(p, random.Perm(k)))) != code {
				t.Fatalf("the code of %v depends on the order of its nodes", p)
			}
			if i >= 60 {
				continue
			}
			if len(isomorphisms(p, must(Decode(k, code)), nil)) == 0 {
				t.Fatalf("%v decodes to another graph", p)
			}
			orbits := slices.Repeat([]int{k}, k)
			for _, symmetry := range isomorphisms(p, p, nil) {
				for node, image := range symmetry {
					orbits[node] = min(orbits[node], image)
				}
			}
			if !slices.Equal(p.Orbits(), orbits) {
				t.Fatalf("%v has orbits %v, want %v", p, p.Orbits(), orbits)
			}
		}
	}
}

func TestCataloguesHaveTheKnownSizes(t *testing.T) {
	for k, want := range map[int]int{2: 2, 3: 13, 4: 199, 5: 9364} {
		if got := len(must(Catalog(k))); got != want {
			t.Errorf("k = %d: %d classes, want %d", k, got, want)
		}
	}
	if got := must(Palette{}.Names(t.Context(), 3, must(Catalog(3)))); !slices.Equal(got, triadNames[3:]) {
		t.Errorf("the triads are %v", got)
	}
}

func nameOf(t *testing.T, palette Palette, p Pattern) string {
	return must(palette.Names(t.Context(), p.K, []Code{must(Encode(p))}))[0]
}

func TestNamesParseBackAndIgnoreColourCodes(t *testing.T) {
	reordered := Palette{Edge: []string{"+", "gap", "a,b]%2C"}, Node: []string{"other", "", "{x}"}}
	for k := MinK; k <= MaxK; k++ {
		random := rng.New(2, uint64(k))
		for range 200 {
			p := randomPattern(k, true, random)
			name := nameOf(t, testPalette, p)
			if other := nameOf(t, reordered, must(testPalette.recolor(p, reordered))); other != name {
				t.Fatalf("one class is named both %q and %q", name, other)
			}
			parsed := must(Parse(name))
			if must(Encode(must(parsed.Palette.recolor(parsed.Pattern, testPalette)))) != must(Encode(p)) {
				t.Fatalf("%q parses to another class", name)
			}
		}
	}
}

// Users store names and codes, so nothing here may ever change.
func TestNamesAndCodesAreThoseReleased(t *testing.T) {
	for written, want := range map[string]string{
		"x>y": "one-way", "b<>a-+": "mutual+-", "c<b b<a": "021C", "a>b b>c+-": "021C+-", "b>c a>b+-": "021C-+",
		"a>b b>c a>c[x,y,z]": "030T[x,z,y]", "a>c b>c{s,m,i}": "021U{m,s,i}", "a>b c>b d<>b": "a>d b>d c<>d",
		"a>c a>d b>c b>d": "a>c a>d b>c b>d",
	} {
		parsed := must(Parse(written))
		if got := nameOf(t, parsed.Palette, parsed.Pattern); got != want {
			t.Errorf("%q is named %q, want %q", written, got, want)
		}
	}
	digest := sha256.New()
	for k := MinK; k <= MaxK; k++ {
		random := rng.New(3, uint64(k))
		for i := range 2000 {
			p, palette := randomPattern(k, i%2 == 1, random), []Palette{{}, testPalette}[i%2]
			fmt.Fprintln(digest, must(Encode(p)), nameOf(t, palette, p))
		}
	}
	if got := fmt.Sprintf("%x", digest.Sum(nil)[:8]); got != "37ea2131cc91ebe0" {
		t.Errorf("the digest of names and codes is now %s", got)
	}
}

var badNames = []string{
	"", "003", "030X", "030T++", "030T[a]", "030T{a}", "030T[a,b,c", "a>a", "a>b a>b", "a>b c>d", "a>b b>", "A>B",
	"a>b b>c c>d d>e e>f f>g g>h", "a>b b>c c>d d>e e>f f>g[1,2,3,4,5,6]", "mutual++[a,b]",
}

func TestBadNamesAndCodesAreRefused(t *testing.T) {
	for _, name := range badNames {
		if _, err := Parse(name); !errors.Is(err, core.ErrInput) {
			t.Errorf("%q: got %v", name, err)
		}
	}
	for _, code := range []Code{{1, 2}, {^uint64(0), ^uint64(0)}, {0, 1}} {
		if _, err := Decode(4, code); !errors.Is(err, core.ErrInput) {
			t.Errorf("%v: got %v", code, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, name := range append(badNames, "030T+-+", "a>b c<>b{x,%2C,z}", " mutual [a,+] {,} ") {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := Parse(text)
		if err != nil {
			if !errors.Is(err, core.ErrInput) || strings.Contains(err.Error(), "\n") {
				t.Fatalf("unclear refusal: %v", err)
			}
			return
		}
		name := nameOf(t, parsed.Palette, parsed.Pattern)
		again := must(Parse(name))
		if !slices.Equal(again.Palette.Edge, parsed.Palette.Edge) || must(Encode(again.Pattern)) != must(Encode(parsed.Pattern)) {
			t.Fatalf("%q is named %q, which reads differently", text, name)
		}
	})
}
