"""Names that the examples in docstrings may use without importing them."""

import os

import numpy as np
import pandas as pd
import pytest

import motifex as mx

os.environ["MPLBACKEND"] = "Agg"
collect_ignore = ["motifex/__main__.py", "motifex/_ffi.py"]


@pytest.fixture(autouse=True)
def _example_names(doctest_namespace):
    doctest_namespace.update(mx=mx, np=np, pd=pd)
