"""Clustering, paths and small-world measures."""

from .coefficients import average_clustering, clustering, clustering_table, transitivity

__all__ = ["average_clustering", "clustering", "clustering_table", "transitivity"]
