package interpreter

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestACellPrintsWhatTheCompiledProgramDoes(t *testing.T) {
	if raceDetector {
		t.Skip("the program has goroutines, which share the engine's frames")
	}
	const program = "testdata/everyday.go"
	want, err := exec.Command("go", "run", program).Output()
	if err != nil {
		t.Fatal(err)
	}
	code, _ := os.ReadFile(program)
	output, err := os.Create(filepath.Join(t.TempDir(), "output"))
	if err != nil {
		t.Fatal(err)
	}
	defer output.Close()
	terminal := os.Stdout
	os.Stdout = output
	n := newNotebook(t)
	os.Stdout = terminal
	n.want(string(code), "[]")
	if got, _ := os.ReadFile(output.Name()); string(got) != string(want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
