"""What structure does a wiring diagram have beyond chance?"""

import importlib
from typing import Any

from ._census import *  # noqa: F403
from ._clustering import *  # noqa: F403
from ._community import *  # noqa: F403
from ._errors import CountOverflowError as CountOverflowError
from ._errors import FileError as FileError
from ._errors import ForkError as ForkError
from ._errors import InputError as InputError
from ._errors import LimitError as LimitError
from ._errors import MissingExtraError as MissingExtraError
from ._errors import MotifexError as MotifexError
from ._errors import MotifexWarning as MotifexWarning
from ._errors import NotFoundError as NotFoundError
from ._graph import Graph as Graph
from ._io import *  # noqa: F403
from ._sbm import *  # noqa: F403
from ._significance import *  # noqa: F403

__version__ = "0.1.0"


def __getattr__(name: str) -> Any:
    if name in ("datasets", "generate", "nulls", "spikes"):
        return importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
