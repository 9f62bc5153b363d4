"""Figures in matplotlib, which is loaded only once one of them is drawn."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Drawn = Callable[[], "Figure"]
Figures = dict[str, Drawn]


def drawing(module: str, function: str, *arguments: Any) -> Drawn:
    """A figure of this package, drawn when it is called. It can be sent to the painter."""
    return partial(_draw, module, function, *arguments)


def _draw(module: str, function: str, *arguments: Any) -> Figure:
    return getattr(import_module(f"{__name__}.{module}"), function)(*arguments)
