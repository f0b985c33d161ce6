package main

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestTablesAreCurrent(t *testing.T) {
	want, err := generate()
	if err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile("../generated.go")
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(got, want) {
		t.Fatal("the kernel's symbol tables are stale; run: go generate ./kernel/...")
	}
}

func TestEveryPublicCorePackageIsFound(t *testing.T) {
	want, err := goList(module + "/core/...")
	if err != nil {
		t.Fatal(err)
	}
	want = slices.DeleteFunc(want, func(path string) bool { return strings.Contains(path, "/internal") })
	slices.Sort(want)
	if got, err := corePackages("../../../.."); err != nil || !slices.Equal(got, want) {
		t.Fatalf("found %v (%v), but go list gives %v", got, err, want)
	}
}
