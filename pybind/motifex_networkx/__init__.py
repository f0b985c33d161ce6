"""The NetworkX backend, apart from motifex so that importing NetworkX loads nothing of it."""

from typing import Any

_WEIGHTED = "With `weight`, declines self-loops and weights that are not positive."
_SIMPLE = "Declines self-loops, multigraphs and undirected graphs."
_NOTES = {
    "average_clustering": _WEIGHTED,
    "clustering": _WEIGHTED,
    "louvain_communities": (
        "Declines self-loops, weights that are not positive, `threshold`, `max_level` and `seed`."
    ),
    "overall_reciprocity": _SIMPLE,
    "reciprocity": _SIMPLE,
    "transitivity": None,
    "triadic_census": "With `nodelist`, declines self-loops.",
}


def info() -> dict[str, Any]:
    """Describe the backend; NetworkX calls this whenever it is imported."""
    return {
        "backend_name": "motifex",
        "project": "motifex",
        "package": "motifex_networkx",
        "short_summary": "Triads, clustering and modules on a compiled core.",
        "functions": {name: {"additional_docs": note} for name, note in _NOTES.items()},
    }
