"""Modules of directed, weighted, signed graphs."""

from .areas import AreaAgreement, area_agreement
from .matrix import plot_matrix
from .modules import Modules, louvain, modularity
from .multiresolution import ModuleMap, module_map

__all__ = [
    "AreaAgreement",
    "ModuleMap",
    "Modules",
    "area_agreement",
    "louvain",
    "modularity",
    "module_map",
    "plot_matrix",
]
