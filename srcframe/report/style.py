"""The look of every plot. Figures are made without pyplot, so the user's own figures and settings are left alone."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from cycler import cycler
from matplotlib import font_manager
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image
from rich.cells import cell_len

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, RED, GREEN, ORANGE, SKY, PURPLE, YELLOW = (
    "#0072B2", "#D55E00", "#009E73", "#E69F00", "#56B4E9", "#CC79A7", "#F0E442",
)  # fmt: skip
GREY, BLACK = "#8a8a8a", "#111111"

_CHINESE_FONTS = (
    "Microsoft YaHei", "SimHei", "SimSun", "PingFang SC", "Hiragino Sans GB", "Heiti SC", "Arial Unicode MS",
    "Noto Sans CJK SC", "Noto Sans CJK JP", "Noto Sans SC", "Source Han Sans SC", "WenQuanYi Micro Hei",
    "WenQuanYi Zen Hei", "Droid Sans Fallback",
)  # fmt: skip
_CHINESE_FILES = re.compile(r"wqy|cjk|sourcehan|notosanssc|fallback|msyh|simhei", re.IGNORECASE)


_NO_FONT = "Some letters need a font that is not installed, such as Noto Sans CJK."
_DPI = 110
_QUICK_COMPRESSION = 3
_LEGEND_SIZE = 8.5  # pt
_LEGEND_ROW = 0.19  # in
_LEGEND_LETTER = 0.075  # in
_LEGEND_HANDLE = 0.55  # in


class Margins(NamedTuple):
    """Room round the axes and between them, in inches."""

    left: float = 0.8
    right: float = 0.15
    bottom: float = 0.65
    top: float = 0.15
    between: float = 0.25


class Drawing(Figure):
    """A figure that shows itself in a notebook."""

    def _repr_png_(self) -> bytes:
        return png(self)


@cache
def chinese_fonts() -> tuple[str, ...]:
    """The installed fonts that have Chinese characters."""
    manager = font_manager.fontManager
    if not {font.name for font in manager.ttflist} & set(_CHINESE_FONTS):  # matplotlib's list may predate the font
        for path in filter(_CHINESE_FILES.search, font_manager.findSystemFonts()):
            with suppress(OSError, RuntimeError):
                manager.addfont(path)
    installed = {font.name for font in manager.ttflist}
    return tuple(name for name in _CHINESE_FONTS if name in installed)


@contextmanager
def styled() -> Iterator[None]:
    """Draw inside this. Dollar signs in users' names stay text, so labels use Unicode and not mathtext."""
    settings: Any = {
        "font.family": ["DejaVu Sans", *chinese_fonts()[:1]],
        "font.size": 9.5,
        "text.parse_math": False,
        "axes.grid": True,
        "axes.axisbelow": True,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titlesize": 10.5,
        "axes.titley": 1.0,  # spares a search for free room
        "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, ORANGE, SKY, PURPLE, BLACK]),
        "grid.color": "#e6e6e6",
        "legend.frameon": False,
    }
    with matplotlib.rc_context(settings):
        yield


def new_figure(
    rows: int = 1, columns: int = 1, size: tuple[float, float] = (7.0, 4.2), **options: Any
) -> tuple[Figure, Any]:
    """A figure and its axes; `options` go to `Figure.subplots`."""
    figure = Drawing(figsize=size, layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


def quick_figure(
    rows: int, columns: int, size: tuple[float, float], margins: Margins, **options: Any
) -> tuple[Figure, Any]:
    """As `new_figure`, with fixed margins. Fitting them to the labels costs more than the drawing itself."""
    width, height = size
    figure = Drawing(figsize=size)
    figure.set_layout_engine("none")  # whatever the user's own settings say
    figure.subplots_adjust(
        left=margins.left / width,
        right=1 - margins.right / width,
        bottom=margins.bottom / height,
        top=1 - margins.top / height,
        wspace=margins.between * columns / (width - margins.left - margins.right - margins.between * (columns - 1)),
        hspace=margins.between * rows / (height - margins.top - margins.bottom - margins.between * (rows - 1)),
    )
    axes = figure.subplots(rows, columns, **options)
    for panel in figure.axes:
        place = panel.get_position()
        panel.xaxis.set_label_coords(0.5, -0.3 / (place.height * height))
        panel.yaxis.set_label_coords(-0.58 / (place.width * width), 0.5)
        panel.locator_params(nbins=6)
    return figure, axes


def legend_beside(figure: Figure) -> None:
    """Give a `quick_figure` one legend on its right. The figure grows to hold it."""
    labels = [label for panel in figure.axes for label in panel.get_legend_handles_labels()[1]]
    if not labels:
        return
    width, height = figure.get_size_inches()
    wider = width + _LEGEND_HANDLE + _LEGEND_LETTER * max(map(cell_len, labels))
    taller = max(height, _LEGEND_ROW * (len(labels) + 2))
    was = figure.subplotpars
    figure.set_size_inches(wider, taller)
    figure.subplots_adjust(left=was.left * width / wider, right=was.right * width / wider)
    figure.legend(loc="upper left", bbox_to_anchor=(width / wider, was.top), borderaxespad=0, fontsize=_LEGEND_SIZE)


def png(figure: Figure) -> bytes:
    """The figure as a PNG file."""
    with styled(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        image = _rendered(figure)
        if any("missing from" in str(warning.message) for warning in caught):
            figure.supxlabel(_NO_FONT, fontsize=8)
            image = _rendered(figure)
    return image


def load_fonts() -> None:
    """Draw a small plot and drop it, since the first one takes twice as long as the next."""
    with styled():
        figure, axes = quick_figure(1, 1, (2.0, 2.0), Margins())
        axes.plot([0, 1], label="0")
        legend_beside(figure)
    png(figure)


def _rendered(figure: Figure) -> bytes:
    """`savefig` would draw it twice, to lay it out first."""
    canvas = FigureCanvasAgg(figure)
    dpi = figure.dpi
    figure.dpi = _DPI
    try:
        canvas.draw()
        image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    finally:
        figure.dpi = dpi
    stream = io.BytesIO()
    image.save(stream, format="png", compress_level=_QUICK_COMPRESSION, dpi=(_DPI, _DPI))
    return stream.getvalue()
