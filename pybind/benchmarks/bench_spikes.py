"""Functional connectivity beside dense NumPy products, and on a long recording."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

import motifex as mx

from . import data
from .harness import case

_LAGS, _WINDOW = 101, 25


def _flash_dark() -> NDArray[np.uint8]:
    return np.load(data.path("mouse-visual-cortex/spikes-750749662-flash_dark.npz"))["counts"]


def numpy_products() -> Callable[[], object]:
    """NumPy float32 matrix products, correlograms only."""
    counts = _flash_dark()

    def correlate() -> object:
        units, trials, bins = counts.shape
        # With time outermost, every lag is a product of two contiguous slices, without a copy.
        raw = np.ascontiguousarray(counts.T, np.float32).reshape(bins * trials, units)
        even = raw.reshape(-1, _WINDOW, trials * units).mean(axis=1).repeat(_WINDOW, axis=0)
        even = even.reshape(raw.shape)
        spikes = np.maximum(raw.sum(axis=0), 1)
        table = np.empty((_LAGS, units, units), np.float32)
        for lag in range(_LAGS):
            early, late = slice((bins - lag) * trials), slice(lag * trials, None)
            table[lag] = raw[early].T @ raw[late] - even[early].T @ even[late]
            table[lag] *= bins / (bins - lag) / np.sqrt(np.outer(spikes, spikes))
        return table

    return correlate


@case("Connectivity, flash_dark, all 741 units", peer=numpy_products, ratio=50)
def connectivity_flash_dark() -> Callable[[], object]:
    """From the array of counts to the Graph, detection included."""
    counts = _flash_dark()
    return lambda: f"{mx.spikes.connectivity(counts).n_edges:,} edges"


@case("Connectivity, 700 Poisson units over an hour, 8 Hz on average", memory_mb=2000)
def connectivity_hour() -> Callable[[], object]:
    """From spike times to the Graph."""
    generator = np.random.default_rng(1)
    rates = generator.gamma(1.5, 8 / 1.5, 700)
    times = [np.sort(generator.uniform(0, 3600, round(3600 * rate))) for rate in rates]

    def connect() -> str:
        trains = mx.spikes.from_times(times)
        edges = mx.spikes.connectivity(trains, fdr=0.05).n_edges
        return f"{len(trains.slots):,} spikes; {edges} false edges at fdr=0.05"

    return connect
