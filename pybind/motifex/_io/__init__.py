"""Reading, converting and saving."""

from typing import Any

from .._graph import Graph

__all__ = ["as_graph"]


def as_graph(obj: Any, *, weight: Any = None, color: Any = None) -> Graph:
    """Return `obj` as a Graph."""
    if isinstance(obj, Graph):
        return obj
    return Graph(obj["pre"], obj["post"], obj.get(weight or "weight"), obj.get(color))
