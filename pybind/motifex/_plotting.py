"""What every plot has in common."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._errors import require

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Okabe and Ito's palette, which readers with any colour vision can tell apart.
PALETTE = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#F0E442", "#000000")
BELOW, ABOVE, NEUTRAL = PALETTE[0], PALETTE[1], "#9A9A9A"


def axes(ax: Axes | None, size: tuple[float, float] = (5.0, 3.5)) -> Axes:
    """Return the user's axes, or those of a new figure of `size` inches."""
    if ax is not None:
        return ax
    new: Axes = require("matplotlib.pyplot", "plot").subplots(figsize=size, layout="constrained")[1]
    new.spines[["top", "right"]].set_visible(False)
    return new


def literal(label: object) -> str:
    """Return the user's label so that matplotlib does not read it as mathematics."""
    return str(label).replace("$", r"\$")
