"""Reading an edge list all the way to a Graph, beside pandas' parsing."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import motifex as mx

from .harness import case

_ROWS_PER_NODE = 25


def _table(style: str, rows: int) -> Path:
    """Write a random edge list, once, into the temporary folder."""
    path = Path(tempfile.gettempdir()) / f"motifex-bench-{style}-{rows}.csv"
    if path.exists():
        return path
    random = np.random.default_rng(1)
    nodes = rows // _ROWS_PER_NODE
    ids = {
        "integers": np.arange(nodes),
        "names": np.array([f"cell_{node}" for node in range(nodes)], object),
        "flywire": 720575940600000000 + random.choice(10**8, nodes, replace=False),
    }[style]
    pre, post = ids[random.integers(nodes, size=(2, rows))]
    counts = random.geometric(0.3, rows)
    table = pd.DataFrame({"pre": pre, "post": post, "weight": counts})
    if style == "flywire":
        table.columns = ["pre_root_id", "post_root_id", "syn_count"]
        table["neuropil"] = random.choice(["AVLP_R", "LAL_L", "GNG", "ME_R"], rows)
        table["nt_type"] = random.choice(["ACH", "GABA", "GLUT"], rows)
    table.to_csv(path.with_suffix(".partial"), index=False)
    return path.with_suffix(".partial").replace(path)


def _read(style: str, rows: int) -> Callable[[], object]:
    return partial(mx.read, _table(style, rows))


def _read_csv(style: str, rows: int) -> Callable[[], object]:
    return partial(pd.read_csv, _table(style, rows))


def _pandas_to_edges() -> Callable[[], object]:
    """pandas, also numbering the ids and summing repeated pairs."""
    path = _table("flywire", 3_000_000)

    def read() -> object:
        table = pd.read_csv(path)
        ends = pd.factorize(pd.concat([table["pre_root_id"], table["post_root_id"]]))[0]
        return table["syn_count"].groupby(list(ends.reshape(2, -1))).sum()

    return read


def _read_csv_serially() -> Callable[[], object]:
    """pandas.read_csv on one thread."""
    with suppress(KeyError):  # Older releases have no threads to turn off.
        pd.set_option("mode.max_threads", 1)
    return _read_csv("flywire", 3_000_000)


def _add(style: str, rows: int, *, long: bool) -> None:
    name = f"read {rows / 1e6:g} million rows, {style}"
    peer = partial(_read_csv, style, rows)
    peer.__doc__ = "pandas.read_csv."
    case(name, peer=peer, ratio=0.5, long=long)(partial(_read, style, rows))


for _style in ("integers", "names", "flywire"):
    _add(_style, 3_000_000, long=_style != "flywire")
for _peer in (_read_csv_serially, _pandas_to_edges):
    case("read 3 million rows, flywire", peer=_peer)(partial(_read, "flywire", 3_000_000))
for _rows in (750_000, 12_000_000):  # With the row above, these show that time grows linearly.
    _add("flywire", _rows, long=True)
