"""Modules of directed, weighted, signed graphs."""

from .matrix import plot_matrix
from .modules import Modules, louvain, modularity

__all__ = ["Modules", "louvain", "modularity", "plot_matrix"]
