"""Partitions and stochastic block models."""

from .partitions import Nesting, adjusted_rand_index, contingency, nesting, rand_index

__all__ = ["Nesting", "adjusted_rand_index", "contingency", "nesting", "rand_index"]
