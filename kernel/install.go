package main

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
)

// install writes the kernel spec, which points Jupyter at this program where it is now.
func install(arguments []string) error {
	flags := flag.NewFlagSet("motifex-kernel install", flag.ExitOnError)
	prefix := flags.String("prefix", "", "register in this `folder`'s share/jupyter, not for the user")
	python := flags.String("python", "", "the `path` of the Python with motifex that supplies datasets")
	if _ = flags.Parse(arguments); flags.NArg() > 0 {
		return fmt.Errorf("install takes no argument %q; see install -help", flags.Arg(0))
	}
	program, err := os.Executable()
	if err != nil {
		return err
	}
	data, err := dataFolder(*prefix)
	if err != nil {
		return err
	}
	spec := map[string]any{
		"argv": []string{program, "{connection_file}"}, "display_name": "Go (motifex)",
		"language": "go", "interrupt_mode": "message",
	}
	if *python != "" {
		spec["env"] = map[string]string{"MOTIFEX_PYTHON": *python}
	}
	text, err := json.MarshalIndent(spec, "", " ")
	if err != nil {
		return err
	}
	folder := filepath.Join(data, "kernels", "motifex")
	if err = os.MkdirAll(folder, 0o755); err == nil {
		err = os.WriteFile(filepath.Join(folder, "kernel.json"), text, 0o644)
	}
	if err != nil {
		return fmt.Errorf("cannot register the kernel (%w); choose a folder with --prefix", err)
	}
	fmt.Printf("Registered the kernel \"Go (motifex)\" in %s\n", folder)
	return nil
}

// dataFolder follows Jupyter's rules for where its data is.
func dataFolder(prefix string) (string, error) {
	if prefix != "" {
		return filepath.Join(prefix, "share", "jupyter"), nil
	}
	if folder := os.Getenv("JUPYTER_DATA_DIR"); folder != "" {
		return folder, nil
	}
	home, err := os.UserHomeDir()
	if runtime.GOOS == "darwin" {
		return filepath.Join(home, "Library", "Jupyter"), err
	}
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "jupyter"), err
}
