"""What every function returns: the data of `results`, joined to the verdict, plots and page of `report`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, ClassVar, Self

import pandas as pd

from srcframe.definition.errors import InputError, suggest
from srcframe.definition.notes import name_some
from srcframe.definition.text import PathLike
from srcframe.report import painter
from srcframe.results.findings import json_ready
from srcframe.results.result import Content, damaged, data_files, load_content, new_summary, save_content

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Result:
    """The outcome of one command. `summary` and `tables` hold what summary.json and the CSV files hold."""

    _command: ClassVar[str]  # also the name of the modules in api/ and report/views/
    _classes: ClassVar[dict[str, type[Result]]] = {}

    def __init_subclass__(cls, command: str | None = None) -> None:
        if command:
            cls._command = command
            Result._classes[command] = cls

    def __init__(self, content: Content) -> None:
        self._content = content

    @classmethod
    def _of(
        cls,
        name: str,
        findings: object,
        tables: Mapping[str, pd.DataFrame],
        warnings: Iterable[object],
        given: Mapping[str, Any],
        details: Mapping[str, Any] | None = None,
        log: str = "",
    ) -> Self:
        """A new result. `findings` become the summary, and `given` records the definition, files and options."""
        summary = new_summary(cls._command, name, findings, [*given.get("warnings", ()), *warnings])
        if "assumed_sections" in given:
            summary["assumed_sections"] = given["assumed_sections"]
        return cls(
            Content(cls._command, name, summary, dict(tables), json_ready(details or {}), json_ready(given), log)
        )

    @classmethod
    def load(cls, folder: PathLike) -> Self:
        """As `srcframe.load`, for a result that must be of this class, which tells an editor its attributes."""
        result = load(folder)
        if not isinstance(result, cls):
            raise InputError(f"this is a result of {result._command}, not of {cls._command}.", file=str(folder))
        return result

    @property
    def summary(self) -> dict[str, Any]:
        """The headline figures. Names carry their units."""
        return self._content.summary

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Every table, by the name of its CSV file."""
        return self._content.tables

    @property
    def warnings(self) -> list[str]:
        """Whatever was capped, extrapolated or left out."""
        return self.summary["warnings"]

    @property
    def input(self) -> dict[str, Any]:
        """The definition, files and options that gave this result."""
        return self._content.input

    @property
    def verdict(self) -> str:
        """The outcome in a few lines."""
        return "\n".join(map(str, self._verdict_lines()))

    def _verdict_lines(self) -> list[Any]:
        return [*self._cautions(), *self._view().verdict(self._content)]

    def _cautions(self) -> list[str]:
        if assumed := self.summary.get("assumed_sections"):
            return [f"A first look only: this rests on assumed bars or hoops, in {name_some(assumed)}."]
        return []

    @property
    def finished(self) -> bool:
        """False if an analysis stopped early. What was computed until then is here all the same."""
        return self.summary.get("finished", True)

    def plot(self, name: str | None = None) -> Figure:
        """The figure that `save` writes as `<name>.png`; by default the main one."""
        from srcframe.report.style import styled

        figures = self._view().figures(self._content)
        if not figures:
            raise InputError("this result has nothing to plot.")
        if name is not None and name not in figures:
            raise InputError(f"there is no plot '{name}'. {suggest(name, figures)}")
        with styled():
            return figures[name or next(iter(figures))]()

    def save(self, folder: PathLike, *, report: bool = True) -> Path:
        """Write summary.json and the CSV tables; with `report`, the plots and report.html too."""
        images = painter.begin(self._view().figures(self._content)) if report else None
        files = data_files(self._content) | self._extra_files()
        if images:
            files |= self._report_files(images)
        return save_content(self._content, folder, files)

    def _extra_files(self) -> dict[str, bytes]:
        """Further files of one command, made from its content."""
        return {}

    def _report_files(self, painted: Callable[[], painter.Images]) -> dict[str, bytes]:
        from srcframe.report.page import page

        view = self._view()
        opening = getattr(view, "opening", view.verdict)(self._content)  # a page may add pictures to the verdict
        chapters = view.chapters(self._content)
        images = painted()
        html = page(self._content, [*self._cautions(), *opening], chapters, images)
        return {f"{name}.png": image for name, image in images.items()} | {"report.html": html.encode(errors="replace")}

    def _view(self) -> ModuleType:
        return import_module(f"srcframe.report.views.{self._command}")

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {self._content.name!r}>\n{self.verdict}"

    def _repr_html_(self) -> str:
        from srcframe.report.page import fragment
        from srcframe.report.style import png

        image = png(self.plot()) if self._view().figures(self._content) else None
        verdict = self._verdict_lines()
        return fragment(self._content, verdict, next(iter(self.tables.values()), None), image)


def load(folder: PathLike) -> Result:
    """Open a saved result again, as the same kind of object that made it."""
    content = load_content(folder)
    try:
        import_module(f"srcframe.api.{content.command}")
        return Result._classes[content.command](content)
    except (KeyError, ImportError) as error:
        raise damaged(folder, error) from None
