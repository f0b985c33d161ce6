// Command generate writes the kernel's symbol tables to the file that its argument names.
//
// yaegi's own extractor type-checks every dependency from source, keeps no documentation, and
// cannot import two packages of one name. This one reads the compiler's export data.
package main

import (
	"bytes"
	"fmt"
	"go/importer"
	"go/token"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const module = "github.com/motifex/motifex"

var besidesCore = []string{
	module + "/kernel/notebook",
	"gonum.org/v1/gonum/floats",
	"gonum.org/v1/gonum/mat",
	"gonum.org/v1/gonum/stat",
	"gonum.org/v1/gonum/stat/distuv",
	"gonum.org/v1/plot",
	"gonum.org/v1/plot/palette",
	"gonum.org/v1/plot/plotter",
	"gonum.org/v1/plot/plotutil",
	"gonum.org/v1/plot/vg",
	"gonum.org/v1/plot/vg/draw",
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("run this as: go generate ./kernel/...")
	}
	source, err := generate()
	if err == nil {
		err = os.WriteFile(os.Args[1], source, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func generate() ([]byte, error) {
	root, err := goList("-m", "-f", "{{.Dir}}")
	if err != nil {
		return nil, err
	}
	paths, err := corePackages(root[0])
	if err != nil {
		return nil, err
	}
	paths = append(paths, besidesCore...)
	lines, err := goList(append([]string{"-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}"}, paths...)...)
	if err != nil {
		return nil, err
	}
	exportFiles := map[string]string{}
	for _, line := range lines {
		path, file, _ := strings.Cut(line, " ")
		exportFiles[path] = file
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(exportFiles[path])
	})
	out := tables{aliases: map[string]string{}}
	for _, path := range paths {
		pkg, err := compiled.Import(path)
		if err != nil {
			return nil, err
		}
		out.addSymbols(pkg)
		if folder, ours := strings.CutPrefix(path, module); ours {
			if err := out.addDocs(path, filepath.Join(root[0], folder)); err != nil {
				return nil, err
			}
		}
	}
	return out.source()
}

// corePackages walks the folders itself, so that go test's cache notices a new package.
func corePackages(root string) (paths []string, err error) {
	err = fs.WalkDir(os.DirFS(root), "core", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.Name() == "internal" || entry.Name() == "testdata" {
			return fs.SkipDir
		}
		if isSource(entry.Name()) {
			paths = append(paths, module+"/"+filepath.Dir(path))
		}
		return nil
	})
	slices.Sort(paths)
	return slices.Compact(paths), err
}

func isSource(name string) bool {
	return strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go")
}

func goList(arguments ...string) ([]string, error) {
	var complaint bytes.Buffer
	command := exec.Command("go", append([]string{"list"}, arguments...)...)
	command.Stderr = &complaint
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w: %s", err, &complaint)
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n"), nil
}
