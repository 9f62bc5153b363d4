"""How ground motions are shown."""

from __future__ import annotations

import pandas as pd

from srcframe.report.content import Block, Chapter, Folded, Plot, sheet
from srcframe.report.plots import Figures, drawing
from srcframe.results.result import Content

_MEASURES = {"pga": "a PGA", "sa": "an Sa", "average": "an average Sa", "p695": "a median Sa (FEMA P-695)"}
_LISTED = 3  # as many records as a station has components
_METHODS = (
    "Sa is the pseudo-acceleration of a linear oscillator, solved exactly for a ground acceleration that is linear "
    "between samples. Average Sa is the geometric mean from 0.2 to 3 times the period. The significant duration runs "
    "from 5 % to 95 % of the Arias intensity. Velocity and displacement are integrated with no baseline correction."
)


def verdict(content: Content) -> list[str]:
    """The main measures of a record, or the range of a set."""
    summary, records = content.summary, content.tables["records"]
    one, period = summary["record"], summary["period_s"]
    if len(records) == 1:
        lines = [
            f"{content.name}: PGA {one['pga_g']:.4g} g, {one['points']:,} points at {one['dt_s']:g} s.",
            f"PGV {one['pgv_m_per_s']:.3g} m/s, Arias intensity {one['arias_m_per_s']:.3g} m/s, significant duration "
            f"{one['significant_duration_s']:.3g} s of {one['duration_s']:.4g} s.",
        ]
    else:
        pairs = summary["set"]["pairs"]
        lines = [
            f"{content.name}: {len(records)} records, {2 * pairs} of them in pairs, PGA {_span(records['pga_g'])} g."
        ]
        if len(records) <= _LISTED:
            lines += [
                f"{row['name']}: PGA {row['pga_g']:.4g} g, {row['points']:,} points at {row['dt_s']:g} s."
                for row in records.to_dict("records")
            ]
    if period:
        lines.append(f"At {period:g} s: Sa {_span(records['sa_g'])} g, average Sa {_span(records['average_sa_g'])} g.")
    if scaled := summary["scaling"]:
        target = f"{_MEASURES[scaled['method']]} of {scaled['target_g']:.4g} g"
        lines.append(f"Scaled by {_span(records['scale_factor'])} to {target}.")
    return [*lines, *summary["read"]]


def _span(values: pd.Series) -> str:
    return " to ".join(dict.fromkeys(f"{value:.4g}" for value in (values.min(), values.max())))


def figures(content: Content) -> Figures:
    """The spectrum and, where motions are kept, the first of them."""
    summary, tables = content.summary, content.tables
    title = f"{content.name}, {100 * summary['damping']:g} % damping"
    spectra = tables["spectrum"], summary["design_spectrum"]
    drawn = {"spectrum": drawing("record", "spectrum", title, *spectra, summary["period_s"])}
    if "file" in tables["records"]:
        first = tables["records"].iloc[0]
        drawn["motion"] = drawing("record", "motion", first["name"], tables[first["file"].removesuffix(".csv")])
    return drawn


def chapters(content: Content) -> list[Chapter]:
    """The spectrum, the records and the methods."""
    tables = content.tables
    spectrum: list[Block] = [Plot("spectrum"), Folded("Ordinates", [tables["spectrum"]])]
    if content.details["design"]:
        spectrum.append(Folded("The design spectrum", [sheet(content.details["design"])]))
    read = pd.DataFrame(
        [(name, " ".join(notes)) for name, *notes in content.details["notes"]], columns=["name", "note"]
    )
    motion = [Plot("motion")] if "file" in tables["records"] else []
    records: list[Block] = [*motion, tables["records"], Folded("Where each came from", [read])]
    return [Chapter("Response spectrum", spectrum), Chapter("Records", records), Chapter("Methods", [_METHODS])]
