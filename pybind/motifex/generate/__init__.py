"""Seeded random graphs, weights and noise.

A new graph has the nodes 0 to n - 1, and every weight is 1. Each function draws from its own
stream, so one seed may serve for the wiring, the weights and the noise.
"""

from ._weights import add_spurious_edges, exponential_weights, lognormal_weights
from ._wiring import (
    disk_positions,
    distance_rule,
    erdos_renyi,
    lattice,
    planted_blocks,
    price,
    watts_strogatz,
)

__all__ = [
    "add_spurious_edges",
    "disk_positions",
    "distance_rule",
    "erdos_renyi",
    "exponential_weights",
    "lattice",
    "lognormal_weights",
    "planted_blocks",
    "price",
    "watts_strogatz",
]
