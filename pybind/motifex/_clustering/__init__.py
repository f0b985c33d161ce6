"""Clustering, paths and small-world measures."""

from .coefficients import average_clustering, clustering, clustering_table, transitivity
from .paths import PathLength, average_path_length, components

__all__ = [
    "PathLength",
    "average_clustering",
    "average_path_length",
    "clustering",
    "clustering_table",
    "components",
    "transitivity",
]
