"""The meaning of a cell as people type it: a name, an id or a number.

Long columns repeat few values, so each rule is applied to the distinct values only.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .._arguments import listing
from .._errors import InputError, warn
from .._nodes import id_array

Column: TypeAlias = "pd.Series[Any]"

FORMULA_STARTS = ("=", "+", "-", "@")
_EXCEL_DIGITS = 15
_INVISIBLE = dict.fromkeys([0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF]) | {0xA0: " "}
_INTEGER = re.compile(r"(0|-?[1-9][0-9]{0,38})([.,]0+)?")
_ROUNDED = re.compile(r"[1-9](?:[.,][0-9]+[eE]\+?|[eE]\+)0?(1[1-9]|[2-9][0-9])")
_TOTAL = re.compile(r"(grand |sub|row |column )?(totals?|sums?):?", re.IGNORECASE)
_NUMBER = {
    point: re.compile(
        rf"[-+]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}})+)(?:[{point}][0-9]*)?"
        rf"|[{point}][0-9]+)(?:[eE][-+]?[0-9]+)?"
    )
    for point, group in (".,", ",.")
}
_ZERO = re.compile(r"[-+]?0+([.,]0*)?([eE][-+]?[0-9]+)?")
_TRUTH = {"true": "1", "false": "0"}


def cell_text(cell: Any) -> str:
    """Return a cell as text, without padding or invisible differences."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell)) if abs(cell) < 10**_EXCEL_DIGITS else f"{cell:.14e}"
    text = str(cell)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    text = text.strip()
    # Undo the apostrophe that keeps a spreadsheet from running a name as a formula.
    return text[1:] if text[:1] == "'" and text.lstrip("'").startswith(FORMULA_STARTS) else text


def is_number(text: str) -> bool:
    """Tell whether text is a number with either decimal mark."""
    return any(pattern.fullmatch(_plain(text)) for pattern in _NUMBER.values())


def is_zero(text: str) -> bool:
    """Tell whether text is the number 0, however written."""
    return _ZERO.fullmatch(_plain(text)) is not None


def is_total(text: str) -> bool:
    """Tell whether text is the label of a row or column of sums."""
    return _TOTAL.fullmatch(text) is not None


def texts(column: Column) -> pd.Categorical:
    """Return each cell's `cell_text`."""
    codes, distinct = column.factorize()
    cleaned = [cell_text(cell) for cell in np.asarray(distinct, object)]
    if (codes < 0).any():
        cleaned.append("")
    merged, names = pd.factorize(np.array(cleaned, object))
    return pd.Categorical.from_codes(merged[codes], pd.Index(names, dtype=object))


def plain_integers(column: Column) -> NDArray[np.int64] | None:
    """Return a column that is all integers written as Python would write them, or None."""
    if not len(column) or not all(
        isinstance(cell, str) and cell.isdigit() for cell in column.iloc[:20]
    ):
        return None
    try:
        values = _cast(column, "int64")
        if column.dtype == object:
            length = len("".join(column.to_numpy()).encode())
        else:
            length = int(column.str.len().sum())
    except (ValueError, TypeError, OverflowError):
        return None
    if values.min() < 0:
        return None
    # Any other spelling of an integer, such as 007 or +7, is longer.
    fewest, most = len(str(values.min())), len(str(values.max()))
    longer = sum(np.count_nonzero(values >= 10**digits) for digits in range(fewest, most))
    return values if length == fewest * len(values) + longer else None


def _cast(column: Column, dtype: str) -> NDArray[Any]:
    if column.dtype == object:
        return column.to_numpy().astype(dtype)
    import pyarrow as pa

    return np.asarray(pa.array(column.array).cast(dtype))


def ids_of(names: Sequence[str] | NDArray[Any]) -> NDArray[Any]:
    """Return the ids that names stand for: integers if all are written as such, else the text."""
    integers = [_INTEGER.fullmatch(name) for name in names]
    for name, integer in zip(names, integers, strict=True):
        if (integer[2] and abs(int(integer[1])) >= 2**53) if integer else _ROUNDED.fullmatch(name):
            raise InputError(
                f"the id {name} was rounded to a float and has lost its last digits, so different "
                "cells may share it; export the ids again as text, not through a spreadsheet"
            )
    if all(integers):
        return id_array("the ids", [int(integer[1]) for integer in integers if integer])
    return np.array(names, object)


def warn_of_suspect_ids(ids: NDArray[Any]) -> None:
    """Warn of ids that look rounded, or like two spellings of one name."""
    if ids.dtype == np.int64:
        long = ids[ids >= 10**17]
        if len(long) > 2 and (not (long % 1000).any() or not (long % 128).any()):
            warn(
                f"every long id ({listing(long, 2)}) looks rounded, as by a spreadsheet, so "
                "different cells may have been merged; export the ids again as text"
            )
        return
    keys = pd.Index([str(name).casefold() for name in ids], dtype=object)
    if keys.has_duplicates:
        alike = sorted(ids[keys.duplicated(keep=False)], key=str.casefold)
        warn(f"{listing(alike, 4)} differ only in letter case, and are kept as different nodes")


def numbers(
    column: Column, decimal: str | None, semicolons: bool, place: Callable[[int], str]
) -> NDArray[np.float64]:
    """Return cells as numbers, NaN where empty; `place` says where a cell is, for a message."""
    if column.dtype != object and decimal != "," and not semicolons:
        try:
            values = _cast(column, "float64")
            if np.isfinite(values).all():
                return values
        except ValueError:
            pass
    codes, distinct = column.factorize()
    cells = np.asarray(distinct, object)

    def where(position: int) -> str:
        return f"{place(int(np.argmax(codes == position)))} holds {cell_text(cells[position])!r}"

    return np.append(_parse(cells, decimal, semicolons, where), np.nan).take(codes)


def _parse(
    cells: NDArray[Any], decimal: str | None, semicolons: bool, where: Callable[[int], str]
) -> NDArray[np.float64]:
    readings = {mark: _read_all(cells, mark) for mark in decimal or ".,"}
    fitting = {mark: values for mark, values in readings.items() if not np.isinf(values).any()}
    if not fitting:
        bad = min((np.isinf(values) for values in readings.values()), key=np.count_nonzero)
        raise InputError(
            f"{where(int(np.argmax(bad)))}, which is not a finite number written like the "
            "others; correct it or remove it"
        )
    if len(fitting) == 1:
        return fitting.popitem()[1]
    differing = np.flatnonzero(np.nan_to_num(fitting["."]) != np.nan_to_num(fitting[","]))
    if not differing.size:
        return fitting["."]
    # 1.234 or 1,234 with nothing else to go by: trust only the mark that the separator implies.
    usual = "," if semicolons else "."
    if all(usual in cell for cell in cells[differing]):
        return fitting[usual]
    raise InputError(
        f"{where(int(differing[0]))}, in which the mark may start the decimals or separate "
        "thousands; give decimal='.' or decimal=','"
    )


def _read_all(cells: NDArray[Any], decimal: str) -> NDArray[np.float64]:
    """Return NaN for an empty cell, and infinity for one that is no number with this mark."""
    digits = str.maketrans(dict.fromkeys("., '") | {decimal: "."})

    def read(cell: Any) -> float:
        if isinstance(cell, int | float):
            return float(cell)
        text = _plain(cell_text(cell))
        if _NUMBER[decimal].fullmatch(text):
            return float(text.translate(digits))
        return np.inf if text else np.nan

    return np.fromiter(map(read, cells), np.float64, len(cells))


def _plain(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).replace("\u2212", "-").replace("\u2019", "'")
    return _TRUTH.get(text.lower(), text)


def attribute(column: Column, decimal: str | None, semicolons: bool) -> Any:
    """Return cells as integers, as numbers or as text, whichever keeps them all."""
    integers = plain_integers(column)
    if integers is not None:
        return integers
    sample = [cell_text(cell) for cell in column.iloc[:1000]]
    if any(sample) and all(is_number(text) and text[-1:].isdigit() for text in sample if text):
        try:
            values = numbers(column, decimal, semicolons, str)
        except InputError:
            return texts(column)
        padded = any(re.match(r"0[0-9]", text) for text in sample)
        if not padded and not (np.abs(values) >= 2**53).any():
            return values.astype(np.int64) if (values == np.rint(values)).all() else values
    return texts(column)
