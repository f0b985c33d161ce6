"""Null samples, and any statistic against them."""

from .sampling import NullSamples, null_samples, randomize

__all__ = ["NullSamples", "null_samples", "randomize"]
