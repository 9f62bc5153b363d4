"""The blocks that a page is made of."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from markupsafe import Markup
from rich.cells import cell_len, set_cell_size

from srcframe.definition.notes import Line


@dataclass(frozen=True)
class Plot:
    """The figure of this name among the view's figures."""

    name: str
    caption: str = ""


class Key(NamedTuple):
    """An entry of a drawing's legend. Its sample is a line in this style, unless another field says otherwise."""

    style: str
    text: str
    area: bool = False
    dot: bool = False
    figure: str = ""
    state: int = 0


@dataclass(frozen=True)
class Picture:
    """A drawing from `report.drawings`."""

    svg: Markup
    caption: str = ""
    key: Sequence[Key] = ()
    title: str = ""


@dataclass(frozen=True)
class Gallery:
    """Drawings of half the page's width, side by side."""

    pictures: Sequence[Picture]


@dataclass(frozen=True)
class Heading:
    """A heading within a chapter."""

    title: str


@dataclass(frozen=True)
class Folded:
    """Blocks that the reader opens when wanted. They are printed in any case, unless they are `long`."""

    title: str
    blocks: Sequence[Block]
    long: bool = False


@dataclass(frozen=True)
class Widget:
    """A template of the report package, filled with data."""

    template: str
    data: Mapping[str, Any]


@dataclass(frozen=True)
class Listing:
    """A table of text among the lines of a verdict. A page shows it as a table, and `str` aligns it for a terminal.

    A table of checks starts with their status, and has `factors`: that on the hazard at which each row fails.
    """

    table: pd.DataFrame
    factors: Sequence[float] = ()
    notes: Sequence[str] = ()  # the page writes one under each row

    def __str__(self) -> str:
        rows = [list(self.table.columns), *self.table.to_numpy().tolist()]
        widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
        lines = ("  ".join(map(set_cell_size, row, widths)).rstrip() for row in rows)
        return "\n".join(["", *lines, ""])


Block: TypeAlias = str | pd.DataFrame | Listing | Heading | Plot | Picture | Gallery | Folded | Widget

_PRINTED_ROWS = 80


@dataclass(frozen=True)
class Chapter:
    """A heading and its blocks. A string is a paragraph of plain text."""

    title: str
    blocks: Sequence[Block]


def folded_table(title: str, table: pd.DataFrame) -> Folded:
    """A table that the reader opens when wanted."""
    return Folded(title, [table], long=len(table) > _PRINTED_ROWS)


def as_arrays(table: pd.DataFrame) -> dict[str, np.ndarray]:
    """A table of numbers as the painter can take it, without loading pandas."""
    return {name: column.to_numpy(float) for name, column in table.items()}


def shown(value: Any) -> str:
    """A value as a reader wants it: four figures, and a dash where there is none."""
    if value is None or value is pd.NA or (isinstance(value, float) and math.isnan(value)):
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.0f}" if 1000 <= abs(value) < 1e7 else f"{value + 0.0:.4g}"
    return str(value)


def sheet(lines: Iterable[Sequence[Any]]) -> pd.DataFrame:
    """Calculation lines as a table."""
    return pd.DataFrame([Line(*line) for line in lines], columns=list(Line._fields), dtype=object)
