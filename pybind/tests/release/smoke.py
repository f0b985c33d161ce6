"""Runs the main job and the Go kernel from an installed motifex, with no extras and no data."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from jupyter_client.manager import run_kernel

import motifex as mx

with tempfile.TemporaryDirectory() as folder:
    assert "site-packages" in mx.__file__, mx.__file__
    command = [Path(sys.executable).with_name("motifex")]

    edges = Path(folder) / "cycles.csv"
    edges.write_text(
        "pre,post\n" + "".join(f"{i},{i - 2 if i % 3 == 2 else i + 1}\n" for i in range(60))
    )
    table = subprocess.check_output([*command, "significance", edges, "--seed", "1"], text=True)
    assert "\n030C,20," in table, table

    plotted = subprocess.run(
        [*command, "census", edges, "--plot", f"{edges}.png"],
        capture_output=True,
        text=True,
        check=False,
    )
    assert plotted.returncode == 2
    assert "pip install 'motifex[plot]'" in plotted.stderr, plotted.stderr

    subprocess.run([*command, "kernel", "install", "--prefix", folder], check=True)
    os.environ["JUPYTER_PATH"] = f"{folder}/share/jupyter"
    (name,) = os.listdir(f"{folder}/share/jupyter/kernels")
    messages = []
    with run_kernel(kernel_name=name) as kernel:
        cell = 'import "github.com/motifex/motifex/core/motif"\n'
        cell += "classes, _ := motif.Catalog(4)\nlen(classes)"
        kernel.execute_interactive(cell, output_hook=messages.append, timeout=60)
    results = [
        m["content"]["data"]["text/plain"] for m in messages if m["msg_type"] == "execute_result"
    ]
    assert results == ["199"], messages
