"""The Go kernel, driven by Jupyter's own client."""

import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import motifex as mx

jupyter_client = pytest.importorskip("jupyter_client")
jupyter_kernel_test = pytest.importorskip("jupyter_kernel_test")

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 60
IMPORTS = """import ("fmt"; "log"; "os"; "os/exec"; "strings"; "time"; "gonum.org/v1/gonum/mat"
    "github.com/motifex/motifex/core"; "github.com/motifex/motifex/core/census"
    "github.com/motifex/motifex/core/table"; "github.com/motifex/motifex/kernel/notebook")"""


@pytest.fixture(scope="module", autouse=True)
def _installed(tmp_path_factory):
    package = Path(mx.__file__).parent
    if not (package / "motifex-kernel").exists():
        pytest.skip("the kernel is not built; run python pybind/hatch_build.py --kernel")
    with pytest.MonkeyPatch.context() as patch:
        data = str(tmp_path_factory.mktemp("jupyter"))
        patch.setenv("JUPYTER_DATA_DIR", data)
        patch.setenv("JUPYTER_PATH", data)
        patch.setenv("PYTHONPATH", str(package.parent))
        command = [sys.executable, "-m", "motifex", "kernel", "install"]
        subprocess.run(command, check=True, env=os.environ | {"PATH": ""})
        yield


class Kernel:
    def __init__(self, folder, **options):
        self.folder = folder
        self.manager = jupyter_client.KernelManager(kernel_name="motifex", **options)
        self.manager.start_kernel(cwd=folder)
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(PATIENCE)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def run(self, code, watch=lambda message: None, **options):
        """Return the reply, and the outputs as (type, content)."""
        outputs = []

        def collect(message):
            if message["msg_type"] not in ("status", "execute_input"):
                outputs.append((message["msg_type"], message["content"]))
                watch(message)

        reply = self.client.execute_interactive(
            code, output_hook=collect, timeout=PATIENCE, allow_stdin=False, **options
        )
        return reply["content"], outputs

    def text(self, code):
        reply, outputs = self.run(code)
        assert reply["status"] == "ok", reply
        return "".join(
            content["text"] if kind == "stream" else content["data"]["text/plain"]
            for kind, content in outputs
            if "transient" not in content
        )


@pytest.fixture(scope="module")
def go(tmp_path_factory):
    with Kernel(tmp_path_factory.mktemp("cells")) as kernel:
        kernel.text(IMPORTS)
        yield kernel


class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name, language_name, file_extension = "motifex", "go", ".go"
    code_hello_world = 'import "fmt"\nfmt.Println("hello, world")'
    code_stderr = 'import ("fmt"; "os")\nfmt.Fprintln(os.Stderr, "oops")'
    code_generate_error = 'panic("oops")'
    code_inspect_sample = "ctx"
    completion_samples = ({"text": "ctx.D", "matches": {"Deadline", "Done"}},)
    complete_code_samples = ("1", "func f() {}", 'import "fmt"\nx := 1')
    incomplete_code_samples = ("func f() {", "x := `a", "1 +")
    invalid_code_samples = ("1 2", "}")
    code_execute_result = ({"code": "6 * 7", "result": "42"}, {"code": "`a`", "result": '"a"'})
    code_display_data = (
        {
            "code": 'import "github.com/motifex/motifex/kernel/notebook"\n'
            'notebook.Show(notebook.HTML("<b>a</b>"))',
            "mime": "text/html",
        },
    )
    # The kernel has no pager or clearing, and of history only the tail.
    test_pager = test_clear_output = test_history = None


def test_history_and_user_expressions(go):
    reply, _ = go.run("n := 20", user_expressions={"good": "n + 1", "bad": "nope"})
    assert reply["user_expressions"]["good"]["data"] == {"text/plain": "21"}
    assert reply["user_expressions"]["bad"]["evalue"] == "undefined: nope"
    quiet, outputs = go.run("fmt.Println(n); n", silent=True)
    assert (outputs, quiet["execution_count"]) == ([], reply["execution_count"])
    tail = go.client.history(hist_access_type="tail", n=1, reply=True, timeout=PATIENCE)
    assert tail["content"]["history"] == [[0, reply["execution_count"], "n := 20"]]


def test_output_is_whole_and_in_order(go):
    assert go.text('fmt.Print("a"); notebook.Show(1); fmt.Print("b"); 2') == "a1b2"
    assert go.text('fmt.Print(strings.Repeat("é€", 100000))') == "é€" * 100000
    assert go.text('c := exec.Command("echo", "child"); c.Stdout = os.Stdout; c.Run()') == "child\n"
    assert go.text('log.Print("note")').endswith(" note\n")
    flood = go.text('fmt.Print(strings.Repeat("x", 9<<20))')
    assert flood.count("x") == 4 << 20
    assert "the rest is dropped" in flood


@pytest.mark.parametrize("by", ["message", "signal"])
def test_output_streams_and_an_interrupt_keeps_variables(go, by):
    def interrupt(message):
        if message["msg_type"] == "stream":
            assert go.client.hb_channel.is_beating()
            go.manager.signal_kernel(
                signal.SIGINT
            ) if by == "signal" else go.manager.interrupt_kernel()

    reply, _ = go.run('kept := 7\nfmt.Println("started")\nfor {}', interrupt)
    assert reply["ename"] == "Interrupted"
    assert go.text("kept") == "7"


def test_a_long_call_shows_progress_and_stops(go):
    def interrupt(message):
        if message["msg_type"] == "display_data":
            go.manager.interrupt_kernel()

    go.text("""import "github.com/motifex/motifex/core/null"
        import "github.com/motifex/motifex/core/significance"
        worm, err := notebook.Load(ctx, "celegans"); result := "old"
        model, err := null.Degree(worm.Graph, 10); run := null.Run{Model: model, Samples: 1000000}
        """)
    reply, outputs = go.run(
        'result, err := significance.Test(ctx, worm.Graph, significance.Reciprocity, run, "")',
        interrupt,
    )
    assert reply["ename"] == "Interrupted"
    assert "<progress" in outputs[0][1]["data"]["text/html"]
    assert outputs[-2][1]["data"]["text/html"] == ""
    assert go.text("result") == '"old"'


def test_an_error_gives_its_line_and_aborts_the_queue(go):
    go.text("steps := 0")
    go.client.execute("time.Sleep(time.Second / 2)\n[]int{}[steps]")
    go.client.execute("steps++")
    failed, aborted = (go.client.get_shell_msg(timeout=PATIENCE)["content"] for _ in range(2))
    assert failed["traceback"][0] == f"In[{failed['execution_count']}], line 2:  []int{{}}[steps]"
    assert aborted["status"] == "aborted"
    assert go.text("steps") == "0"


@pytest.mark.parametrize("key", [b"", b"wrong"])
def test_messages_without_the_right_signature_are_dropped(go, key):
    go.text("ran := false")
    stranger = jupyter_client.session.Session(key=key)
    stranger.send(go.client.shell_channel.socket, "execute_request", {"code": "ran = true"})
    stranger.send(go.client.control_channel.socket, "shutdown_request", {"restart": False})
    go.client.shell_channel.socket.send_multipart([b"not", b"a message"])
    assert go.text("ran") == "false"


def test_heartbeat_echoes(go):
    with go.manager.connect_hb() as socket:
        socket.send(b"ping")
        assert socket.poll(1000 * PATIENCE)
        assert socket.recv() == b"ping"


def test_cursors_count_code_points(go):
    reply = go.client.complete('"𠀀é" + fmt.Sprintl', reply=True, timeout=PATIENCE)["content"]
    assert (reply["matches"], reply["cursor_start"], reply["cursor_end"]) == (["Sprintln"], 11, 18)


def test_shutdown_does_not_wait_for_a_cell(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ipc")
    with Kernel(folder, transport="ipc", ip=str(folder / "k")) as kernel:
        kernel.client.execute("select {}")
        reply = kernel.client.shutdown(restart=True, reply=True, timeout=PATIENCE)
        assert reply["content"] == {"status": "ok", "restart": True}
        assert kernel.manager.provisioner.process.wait(PATIENCE) == 0


def test_numpy_and_pandas_open_what_go_saves(go):
    go.text("""worm, err := notebook.Load(ctx, "celegans", "--threshold", "5")
        c, err := census.Count(core.WithThreads(ctx, 1), worm.Graph, 4, census.Options{})
        odd, err := table.New("it's é", []string{"=1", "𠀀é"}, "ok", []bool{true, false})
        for name, value := range map[string]any{
            "c.csv": c, "c.npy": c, "odd.npy": odd, "none.npy": []float64{}, "ids.npy": worm.Nodes,
            "m.npy": mat.NewDense(2, 3, []float64{1, 2, 3, 4, 5, 0.1}),
        } {
            if err := table.Save(ctx, name, value); err != nil { panic(err) }
        }""")
    worm = mx.datasets.load("celegans").threshold(5)
    plain = mx.Graph(worm.to_pandas().pre, worm.to_pandas().post)
    expected = mx.census(plain, 4).to_frame()["count"]
    for saved in pd.read_csv(go.folder / "c.csv"), pd.DataFrame(np.load(go.folder / "c.npy")):
        assert dict(zip(saved.Classes, saved.Counts, strict=True)) == dict(expected[expected > 0])
    assert np.load(go.folder / "ids.npy").tolist() == list(worm.nodes)
    odd = np.load(go.folder / "odd.npy")
    assert (odd.dtype.names, odd.tolist()) == (("it's é", "ok"), [("=1", True), ("𠀀é", False)])
    assert np.load(go.folder / "none.npy").shape == (0,)
    assert np.load(go.folder / "m.npy").tolist() == [[1, 2, 3], [4, 5, 0.1]]


def test_an_unknown_dataset_is_explained(go):
    reply, _ = go.run('notebook.Load(ctx, "celegnas")')
    assert reply["evalue"].startswith("'celegnas' is neither a file nor a dataset")


def test_the_manual_runs(tmp_path):
    blocks = re.findall(r"```go\n(.*?)```", (ROOT / "docs/kernel.md").read_text(), re.DOTALL)
    with Kernel(tmp_path) as kernel:
        census, chart, edges = map(kernel.text, blocks)
    assert "030T" in census
    assert "a picture" in chart
    assert "chemical" in edges
