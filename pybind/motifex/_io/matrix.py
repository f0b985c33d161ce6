"""Adjacency matrices: arrays, DataFrames, and tables of cells with labels around them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .._arguments import listing
from .._errors import InputError, warn
from .._graph import Graph
from .._nodes import id_array, id_index, join_ids, positions
from . import cells, limits
from .assemble import Rows
from .layers import symmetric
from .request import TABLE_OPTIONS, Request
from .table import Table


def from_array(
    matrix: Any, request: Request, labels: tuple[NDArray[Any], NDArray[Any]] | None = None
) -> Graph:
    """Return the graph of a dense or sparse matrix, with the ids of its rows and columns."""
    if matrix.ndim != 2:
        raise InputError(f"the array has shape {matrix.shape}; give a two-dimensional matrix")
    limits.check_nodes(max(matrix.shape))
    if matrix.dtype.kind not in "biuf":
        raise InputError(f"the matrix holds {matrix.dtype} values; give real numbers")
    if isinstance(matrix, np.ndarray):
        dense = np.asarray(np.ma.filled(matrix, 0))
        rows, columns = np.nonzero(dense)
        values = dense[rows, columns]
    else:
        entries = matrix.tocoo()
        rows, columns, values = entries.row, entries.col, entries.data
    return _from_entries(
        rows, columns, values, labels or _positions(matrix.shape, request), request
    )


def _positions(shape: tuple[int, int], request: Request) -> tuple[NDArray[Any], NDArray[Any]]:
    """Return ids for a matrix without labels."""
    height, width = shape
    if height == width:
        return np.arange(height), np.arange(width)
    if request.layout != "matrix":
        raise InputError(
            f"the matrix is {height:,} by {width:,} and has no labels; give layout='edges' if each "
            "row is an edge, or layout='matrix' if the rows and the columns are different cells"
        )
    return (
        np.array([f"row {at}" for at in range(height)], object),
        np.array([f"column {at}" for at in range(width)], object),
    )


def _from_entries(
    rows: NDArray[Any],
    columns: NDArray[Any],
    values: NDArray[Any],
    labels: tuple[NDArray[Any], NDArray[Any]],
    request: Request,
) -> Graph:
    request.refuse("an adjacency matrix", *TABLE_OPTIONS, "color")
    if request.weight is not False:
        request.refuse("an adjacency matrix", "weight")
    for side in labels:
        if id_index(side).has_duplicates:
            repeated = pd.unique(side[id_index(side).duplicated()])
            raise InputError(f"the matrix repeats the labels {listing(repeated)}; make them unique")
    ids = np.asarray(pd.unique(join_ids(*labels)))
    ends = [
        positions(ids, side, "a label")[at]
        for side, at in zip(labels, (rows, columns), strict=True)
    ]
    senders, receivers = ends if request.pre == "rows" else ends[::-1]
    entries = Rows(ids, senders, receivers, values)
    unknown = ~np.isfinite(values)
    if unknown.any():
        if (bad := np.flatnonzero(unknown & (senders != receivers))).size:
            raise InputError(
                f"the matrix holds {values[bad[0]]} from {listing(ids[senders[bad[:1]]])} to "
                f"{listing(ids[receivers[bad[:1]]])}; put 0 where there is no connection"
            )
        entries = entries.take(np.flatnonzero(~unknown))
    graph = entries.graph()
    if request.weight is False:
        graph = graph._replace(weight=np.ones(graph.n_edges))
    shape = f"{len(labels[0]):,} by {len(labels[1]):,}"
    request.understood["layout"] = f"{shape} matrix, {request.pre} send"
    return symmetric(graph) if request.directed is False else graph


def from_frame(frame: pd.DataFrame, request: Request) -> Graph:
    """Return the graph of a DataFrame labelled by id. A gap, as pivoting leaves, is no edge."""
    try:
        values = frame.to_numpy(np.float64, na_value=np.nan)
    except (ValueError, TypeError) as error:
        raise InputError(f"the matrix holds more than numbers ({error}); correct it") from None
    labels = id_array("the index", frame.index), id_array("the columns", frame.columns)
    if labels[0].dtype != labels[1].dtype:  # As after read_csv, whose header is always text.
        labels = _label_ids(*([cells.cell_text(label) for label in side] for side in labels))
    return from_array(np.where(np.isnan(values), 0, values), request, labels)


def from_cells(table: Table, row_labels: list[str] | None, request: Request) -> Graph:
    """Return the graph of a file's cells. The table's names are the column labels, if text."""
    column_labels = table.names if isinstance(table.names[0], str) else None
    if row_labels is None or column_labels is None:
        row_labels = column_labels = row_labels or column_labels
        if row_labels is not None and table.frame.shape[0] != table.frame.shape[1]:
            raise InputError("the matrix is not square; label both its rows and its columns")
    if row_labels is None or column_labels is None:
        rows, columns, values = _entries(table, range(len(table.frame)), range(len(table.names)))
        return _from_entries(rows, columns, values, _positions(table.frame.shape, request), request)

    column_labels = _respelled(column_labels, row_labels)
    table, row_labels, column_labels = _labelled_part(table, row_labels, column_labels, request)
    row_labels, column_labels = _numbered_repeats(row_labels, column_labels)
    rows, columns, values = _entries(table, row_labels, column_labels)
    for axis, noun in enumerate(("row", "column")):
        side, along, across = (
            (column_labels, columns, rows) if axis else (row_labels, rows, columns)
        )
        total = _total(side, along, across, values)
        if total is not None:
            request.skip(f"the {noun} {side.pop(total)}")
            kept = along != total
            along -= along > total
            rows, columns, values = rows[kept], columns[kept], values[kept]
    return _from_entries(rows, columns, values, _label_ids(row_labels, column_labels), request)


def _label_ids(rows: list[str], columns: list[str]) -> tuple[NDArray[Any], NDArray[Any]]:
    ids = cells.ids_of(rows + columns)
    cells.warn_of_suspect_ids(pd.unique(ids))
    return ids[: len(rows)], ids[len(rows) :]


def loose(label: str) -> str:
    """Return a label without the differences that a header often has from the rows."""
    return label.casefold().replace("_", " ").replace("-", " ").replace(".", " ").removeprefix("x")


def _respelled(column_labels: list[str], row_labels: list[str]) -> list[str]:
    """Spell each column as its row does. R, for one, turns the column 1-a into X1.a."""
    rows, columns = set(row_labels), set(column_labels)
    spellings: dict[str, list[str]] = {}
    for label in rows - columns - {""}:
        spellings.setdefault(loose(label), []).append(label)
    found = [
        [] if label in rows or not label else spellings.get(loose(label), [])
        for label in column_labels
    ]
    return [
        close[0] if len(close) == 1 else label
        for label, close in zip(column_labels, found, strict=True)
    ]


def _labelled_part(
    table: Table, row_labels: list[str], column_labels: list[str], request: Request
) -> tuple[Table, list[str], list[str]]:
    """Drop the rows and columns without a label, which may repeat labels but hold no weights."""
    known = {*row_labels, *column_labels}
    rows, columns = np.array(row_labels, object) != "", np.array(column_labels, object) != ""
    for at in np.flatnonzero(~rows).tolist():
        if any(cells.is_number(cell) and cell not in known for cell in table.row(at)):
            raise InputError(f"row {table.frame.index[at]} has numbers but no label; add one")
    for at in np.flatnonzero(~columns).tolist():
        used = cells.texts(table.column(at)).categories
        if any(cells.is_number(cell) and cell not in known for cell in used):
            raise InputError(
                f"column {int(table.frame.columns[at]) + 1} has numbers but no label; add one"
            )
    # Below an empty row, lone text that names no column is a footnote.
    for at in range(len(rows) - 1, 0, -1):
        if row_labels[at] and (row_labels[at] in column_labels or any(table.row(at))):
            break
        if row_labels[at] and not all(row_labels[max(at - 3, 0) : at]):
            request.skip(f"row {table.frame.index[at]} ({row_labels[at]})")
            rows[at] = False
    return (
        replace(table, frame=table.frame.iloc[rows, columns]),
        [label for label, kept in zip(row_labels, rows, strict=True) if kept],
        [label for label in column_labels if label],
    )


def _numbered_repeats(rows: list[str], columns: list[str]) -> tuple[list[str], list[str]]:
    """Tell apart cells that share a label, if they stand at the same places on both axes."""
    repeated = {label for side in (rows, columns) for label, n in Counter(side).items() if n > 1}
    row_places, column_places = (
        {at: label for at, label in enumerate(side) if label in repeated}
        for side in (rows, columns)
    )
    if not repeated or row_places != column_places:
        return rows, columns
    seen: Counter[str] = Counter()
    rows, columns = list(rows), list(columns)
    for at, label in row_places.items():
        seen[label] += 1
        rows[at] = columns[at] = f"{label} #{seen[label]}"
    warn(
        f"the labels {listing(seen, 3)} are repeated; each row is kept as a cell of its own, "
        f"named as in {rows[min(row_places)]!r}"
    )
    return rows, columns


def _entries(
    table: Table, row_labels: Sequence[Any], column_labels: Sequence[Any]
) -> tuple[NDArray[Any], NDArray[Any], NDArray[np.float64]]:
    """Return the row, the column and the value of each cell that is neither empty nor 0."""
    height = len(table.frame)
    if not table.frame.size:
        raise InputError("the matrix has labels but no cells; export it again")
    codes, distinct = pd.concat([column for _, column in table.frame.items()]).factorize()
    values = distinct.to_numpy(object)
    text = [cells.cell_text(value) for value in values]
    used = np.flatnonzero(np.array([cell not in ("", "0", "0.0") for cell in text])[codes])
    columns, rows = np.divmod(used, height)
    on_diagonal = np.array(row_labels, object)[rows] == np.array(column_labels, object)[columns]
    is_mark = np.array([not cells.is_number(cell) for cell in text])[codes[used]]
    kept = ~(on_diagonal & is_mark)  # People cross out the diagonal.
    rows, columns = rows[kept], columns[kept]

    def place(at: int) -> str:
        return f"row {table.frame.index[rows[at]]}, column {column_labels[columns[at]]!r}"

    found = pd.Series(values[codes[used[kept]]], dtype=object)
    return rows, columns, cells.numbers(found, table.decimal, table.semicolons, place)


def _total(
    labels: list[str], along: NDArray[Any], across: NDArray[Any], values: NDArray[np.float64]
) -> int | None:
    """Return the position of the row or column of sums, if there is one."""
    for at, label in enumerate(labels):
        if not (cells.is_total(label) or label == "All"):
            continue
        size = across.max(initial=0) + 1
        stated = np.bincount(across, values * (along == at), size)
        summed = np.bincount(across, values * (along != at), size)
        # Only the sums tell these labels from cells: SUM is a region of the mouse brain.
        if "total" in label.casefold() or np.allclose(stated, summed, rtol=0.01):
            return at
    return None
