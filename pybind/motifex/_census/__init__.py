"""The census, and what else is counted by motif."""

from .comparison import CensusComparison, compare_censuses
from .cost import CensusCost, estimate_cost
from .counting import Census, census, triad_census
from .instances import Instances, count_by_group, instance_overlap, instances
from .intensity import Intensity, intensity
from .motifs import Motifs
from .participation import Participation, participation
from .sampling import SampledCensus, sample_census

__all__ = [
    "Census",
    "CensusComparison",
    "CensusCost",
    "Instances",
    "Intensity",
    "Motifs",
    "Participation",
    "SampledCensus",
    "census",
    "compare_censuses",
    "count_by_group",
    "estimate_cost",
    "instance_overlap",
    "instances",
    "intensity",
    "participation",
    "sample_census",
    "triad_census",
]
