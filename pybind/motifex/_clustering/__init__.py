"""Clustering, paths and small-world measures."""

from .coefficients import average_clustering, clustering, clustering_table, transitivity
from .paths import PathLength, average_path_length, components
from .propensity import ClusteringPropensity, clustering_propensity
from .smallworld import SmallWorld, small_world_propensity

__all__ = [
    "ClusteringPropensity",
    "PathLength",
    "SmallWorld",
    "average_clustering",
    "average_path_length",
    "clustering",
    "clustering_propensity",
    "clustering_table",
    "components",
    "small_world_propensity",
    "transitivity",
]
