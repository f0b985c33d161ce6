"""The options and the output that the commands share."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable
from typing import Any, TypeAlias

import pandas as pd

from .._graph import Graph
from .._io import as_graph

Commands: TypeAlias = "argparse._SubParsersAction[Any]"


def add_command(
    commands: Commands, name: str, summary: str, run: Callable[[argparse.Namespace], None]
) -> argparse.ArgumentParser:
    """Add a command that `run` carries out."""
    parser: argparse.ArgumentParser = commands.add_parser(name, help=summary, description=summary)
    parser.set_defaults(run=run)
    return parser


def add_graph_options(parser: argparse.ArgumentParser) -> None:
    """Add FILE and the options that say how to read it."""
    parser.add_argument("file", metavar="FILE", help="a graph file, or the name of a dataset")
    parser.add_argument("--color", metavar="COLUMN", help="the column that colours the edges")
    parser.add_argument(
        "--threshold", type=float, metavar="W", help="keep edges with |weight| >= W"
    )


def add_run_options(
    parser: argparse.ArgumentParser, *, seed: bool = False, plot: bool = True
) -> None:
    """Add --threads and --output, and where they apply --seed and --plot."""
    if seed:
        parser.add_argument("--seed", type=int, help="makes the result repeatable")
    parser.add_argument("--threads", type=int, metavar="N", help="default: every core")
    parser.add_argument("-o", "--output", metavar="PATH", help="write the table, by extension")
    if plot:
        parser.add_argument("--plot", metavar="PATH", help="write a figure (.png, .svg or .pdf)")


def read_graph(options: argparse.Namespace) -> Graph:
    """Return the graph that `add_graph_options` describes."""
    graph = as_graph(pd.read_csv(options.file), color=options.color)
    return graph if options.threshold is None else graph.threshold(options.threshold)


def report(result: Any, options: argparse.Namespace) -> None:
    """Print or write a Result or a DataFrame, and plot it, as `add_run_options` asks."""
    table = result if isinstance(result, pd.DataFrame) else result.to_frame()
    table.to_csv(options.output or sys.stdout)
    if getattr(options, "plot", None):
        result.plot().figure.savefig(options.plot, dpi=200)
