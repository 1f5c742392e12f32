"""Plain Python values and data frames, as tables."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from hetloc.errors import InputError
from hetloc.reading.grids import Grid, numbered
from hetloc.text import quoted


def _cell(value: Any) -> Any:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Collection) and not isinstance(value, str | bytes):
        return "+".join(map(str, value))
    return value


def _grid(header: Iterable[Any], rows: Iterable[Iterable[Any]]) -> Grid:
    return Grid([str(title) for title in header], numbered((map(_cell, row) for row in rows), 1))


def values_grid(source: Any) -> Grid:
    if hasattr(source, "iter_rows") and hasattr(source, "columns"):  # polars
        return _grid(source.columns, source.iter_rows())
    if hasattr(source, "itertuples"):  # pandas
        frame = source.reset_index() if any(source.index.names) else source
        cells = frame.astype(object).where(frame.notna(), None)
        return _grid(frame.columns, cells.itertuples(index=False, name=None))
    if isinstance(source, Mapping):
        if isinstance(source.get("position"), list | tuple | range) and len(source) > 1:
            if len({len(column) for column in source.values()}) > 1:
                raise InputError("the columns differ in length; give each a value an agent")
            return _grid(source, zip(*source.values(), strict=True))
        return _grid(["position", "wants"], source.items())
    rows = list(source) if isinstance(source, Iterable) else [source]
    if all(isinstance(row, Mapping) for row in rows):
        header = list(dict.fromkeys(title for row in rows for title in row)) or ["position"]
        return _grid(header, ([row.get(title) for title in header] for row in rows))
    if all(isinstance(row, list | tuple) and len(row) == 2 for row in rows):
        return _grid(["position", "wants"], rows)
    raise InputError(
        f"cannot read {quoted(source)}; give notation, a path, a data frame, "
        "{position: wants}, (position, wants) pairs, or a dict for each agent"
    )
