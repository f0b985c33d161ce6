"""Pictures of a graph's matrix, by nodes and by blocks."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .._io import as_graph
from .._plotting import NEUTRAL, axes, literal
from .labels import some_nodes

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_TICKS, _MOST_ANNOTATED, _MOST_RULED = 24, 8, 150


def plot_adjacency(graph: Any, labels: Any, *, ax: Axes | None = None) -> Axes:
    """Draw the adjacency matrix with the nodes sorted by group, then by degree; rows send.

    `labels` are per-node labels or a fit. Nodes without a label are left out.

    Examples
    --------
    >>> ax = mx.plot_adjacency(mx.Graph([0, 1, 2], [1, 2, 0]), ["a", "b", "a"])
    """
    g = as_graph(graph)
    codes, groups = some_nodes(g, labels, "labels")
    edges = g.edges[(codes[g.edges] >= 0).all(axis=1)]
    degree = np.bincount(edges.ravel(), minlength=g.n_nodes)
    sizes = np.bincount(codes[codes >= 0])
    shown = int(sizes.sum())
    rank = np.argsort(np.lexsort((-degree, codes))) - (g.n_nodes - shown)
    ax = draw_edges(rank[edges], shown, "black", axes(ax, (4.8, 4.8)))
    ends = np.cumsum(sizes) - 0.5
    if len(groups) <= _MOST_RULED:
        style: dict[str, Any] = {"colors": NEUTRAL, "linewidths": 0.6 if len(groups) < 12 else 0.3}
        ax.hlines(ends[:-1], -0.5, shown - 0.5, **style)
        ax.vlines(ends[:-1], -0.5, shown - 0.5, **style)
    wide = sizes * _MOST_TICKS >= shown if len(groups) > _MOST_ANNOTATED else sizes > 0
    _name_ticks(ax, "x", (ends - sizes / 2)[wide], groups[wide])
    _name_ticks(ax, "y", (ends - sizes / 2)[wide], groups[wide])
    return ax


def draw_edges(places: NDArray[Any], nodes: int, color: str, ax: Axes) -> Axes:
    """Mark each (sender, receiver) place on a square of that many nodes."""
    side = max(nodes, 1)
    box = ax.get_window_extent()
    cell = min(box.width, box.height) * 72 / ax.figure.dpi / side
    style: dict[str, Any] = {
        "markersize": max(cell, 0.7 if len(places) < 20_000 else 0.25),
        "markeredgewidth": 0,
    }
    ax.plot(places[:, 1], places[:, 0], "s", color=color, rasterized=len(places) > 20_000, **style)
    ax.set(xlim=(-0.5, side - 0.5), ylim=(side - 0.5, -0.5), aspect="equal")
    return _frame(ax)


def heat_map(table: pd.DataFrame, legend: str, ax: Axes | None) -> Axes:
    """Draw a block matrix, with its values written in if it is small."""
    ax = axes(ax, (4.8, 3.9))
    values = table.to_numpy()
    reach = float(np.abs(np.nan_to_num(values)).max()) or 1.0
    signed = (values < 0).any()
    colors, low = ("RdBu_r", -reach) if signed else ("Blues", 0.0)
    image = ax.imshow(values, cmap=colors, vmin=low, vmax=reach, interpolation="nearest")
    ax.figure.colorbar(image, cax=ax.inset_axes((1.04, 0, 0.05, 1)), label=legend)
    if max(values.shape) <= _MOST_ANNOTATED:
        for (row, column), value in np.ndenumerate(values):
            ax.text(
                column,
                row,
                "" if np.isnan(value) else f"{value:,.0f}" if abs(value) >= 100 else f"{value:.2g}",
                color="white" if abs(value) > 0.6 * reach else "black",
                fontsize="medium" if max(values.shape) <= 4 else "x-small",
                ha="center",
                va="center",
            )
    for axis, index in (("y", table.index), ("x", table.columns)):
        step = -(-len(index) // _MOST_TICKS)
        _name_ticks(ax, axis, np.arange(len(index))[::step], index.to_numpy()[::step])
    return _frame(ax)


def _frame(ax: Axes) -> Axes:
    ax.spines[:].set_visible(True)
    ax.set(xlabel="receiver", ylabel="sender")
    return ax


def _name_ticks(ax: Axes, axis: str, places: NDArray[Any], groups: NDArray[Any]) -> None:
    names = [literal(group) for group in groups]
    getattr(ax, f"set_{axis}ticks")(places, names)
    size = "medium" if len(names) <= _MOST_ANNOTATED else "x-small"
    upright = axis == "x" and len(names) * max(map(len, names), default=0) > 40
    ax.tick_params(axis, length=0, labelsize=size, labelrotation=90 if upright else 0)  # type: ignore[arg-type]
