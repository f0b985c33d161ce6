"""Partitions, stochastic block models, and the other analyses of Yang et al."""

from .cycles import BlockCycles, block_cycles
from .fitting import BlockFit, description_length, fit_sbm
from .matrices import BlockMatrix, block_matrix
from .ordering import FeedforwardOrder, feedforward_order
from .partitions import Nesting, adjusted_rand_index, contingency, nesting, rand_index
from .potential import potential_synapses
from .subgraphs import center_subgraph, strong_subgraph, weak_subgraph

__all__ = [
    "BlockCycles",
    "BlockFit",
    "BlockMatrix",
    "FeedforwardOrder",
    "Nesting",
    "adjusted_rand_index",
    "block_cycles",
    "block_matrix",
    "center_subgraph",
    "contingency",
    "description_length",
    "feedforward_order",
    "fit_sbm",
    "nesting",
    "potential_synapses",
    "rand_index",
    "strong_subgraph",
    "weak_subgraph",
]
