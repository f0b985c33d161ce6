"""The picture of a signed adjacency matrix, with its nodes in groups."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .._errors import require
from .._io import as_graph
from .._nodes import node_groups
from .._plotting import ABOVE, BELOW, NEUTRAL, axes, literal

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_PIXELS = 500
_SATURATION_PERCENTILE = 80
_SMALLEST_NAMED_SHARE = 1 / 40


def plot_matrix(graph: Any, *, by: Any = None, ax: Axes | None = None) -> Axes:
    """Draw the weights, positive in red and negative in blue, with senders in rows.

    `by` gives each node's group, such as its area: an array, a mapping, or the name of a node
    attribute. Past 500 nodes a pixel shows the summed weight of several pairs.

    Examples
    --------
    >>> g = mx.Graph([0, 1, 2], [1, 2, 0], weight=[1, -1, 2])
    >>> ax = mx.plot_matrix(g, by=["V1", "LM", "V1"])
    """
    g = as_graph(graph)
    codes, groups = (np.zeros(g.n_nodes, int), None) if by is None else node_groups(g, by, "by")
    side = max(g.n_nodes, 1)
    pixels = min(side, _MOST_PIXELS)
    pixel = np.argsort(np.argsort(codes, kind="stable")) * pixels // side
    rows, columns = pixel[g.edges.T]
    image = np.bincount(rows * pixels + columns, g.weight, pixels**2).reshape(pixels, pixels)
    drawn = np.abs(image[image != 0])
    limit = float(np.percentile(drawn, _SATURATION_PERCENTILE)) if drawn.size else 1.0

    ax = axes(ax, (5.0, 4.2))
    colors = require("matplotlib.colors", "plot").LinearSegmentedColormap.from_list(
        "signed", [BELOW, "white", ABOVE], N=255
    )
    shown = ax.imshow(
        image, colors, vmin=-limit, vmax=limit, extent=(0, side, side, 0), interpolation="nearest"
    )
    ax.figure.colorbar(shown, ax=ax, label="Weight", shrink=0.7, extend="both")
    ax.spines[:].set_visible(True)
    ax.set(xlabel="Receiver", ylabel="Sender")
    if groups is not None:
        for axis in "xy":
            mark_groups(ax, axis, codes, groups)
    return ax


def mark_groups(
    ax: Axes, axis: str, codes: NDArray[Any], groups: NDArray[Any], color: str = NEUTRAL
) -> None:
    """Name and rule off the groups along an axis on which nodes stand in order of group."""
    sizes = np.bincount(codes, minlength=len(groups))
    ends = np.cumsum(sizes)
    named = sizes >= len(codes) * _SMALLEST_NAMED_SHARE
    ticks, rule = (ax.xaxis, ax.axvline) if axis == "x" else (ax.yaxis, ax.axhline)
    ticks.set_ticks((ends - sizes / 2)[named], [literal(group) for group in groups[named]])
    ticks.set_tick_params(length=0)
    if axis == "x" and any(len(str(group)) > 3 for group in groups[named]):
        ticks.set_tick_params(labelrotation=90)
    for edge in np.union1d(ends[named], (ends - sizes)[named]):
        rule(edge, color=color, linewidth=0.5)
