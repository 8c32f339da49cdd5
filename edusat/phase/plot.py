"""The experiment as a picture. matplotlib is an extra, so it is loaded only here."""

import math
from importlib.util import find_spec
from itertools import cycle
from pathlib import Path

from edusat import files
from edusat.errors import InputError
from edusat.messages import Message
from edusat.phase.experiment import Experiment, Point, crossing
from edusat.phase.report import title, work_heading
from edusat.render.document import written

# Each suffix, with what keeps the date out of the file, so that a seed gives the same bytes.
_METADATA: dict[str, dict[str, str | None]] = {
    ".png": {},
    ".svg": {"Date": None},
    ".pdf": {"CreationDate": None},
}
_SPREAD_FOR_LOG_SCALE = 10


def require_plottable(path: str) -> None:
    if Path(path).suffix.lower() not in _METADATA:
        raise InputError(Message("--plot needs a file that ends in .png, .svg or .pdf"))
    if find_spec("matplotlib") is None:
        raise InputError(Message("--plot needs matplotlib; run: pip install matplotlib"))
    files.require_writable(path)


def write_plot(path: str, experiment: Experiment, points: list[Point], lang: str) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure
    from matplotlib.ticker import PercentFormatter

    figure = Figure(figsize=(7, 6), dpi=120, layout="constrained")
    shares, work = figure.subplots(2, sharex=True, height_ratios=(2, 3))
    figure.suptitle(title(experiment).text(lang))
    ratios = [point.ratio for point in points]

    shares.plot(ratios, [_or_gap(point.share) for point in points], "ko-", markersize=4)
    shares.set(ylabel=Message("Satisfiable").text(lang), ylim=(-0.05, 1.05))
    shares.yaxis.set_major_formatter(PercentFormatter(1))

    highest = []
    # Markers as well as colours, for a handout in black and white.
    for (place, settings), marker in zip(enumerate(experiment.engines), cycle("os^Dv*P")):
        medians = [point.medians[place] for point in points]
        name = written(work_heading(settings), lang)
        work.plot(ratios, list(map(_or_gap, medians)), marker=marker, markersize=4, label=name)
        highest.append(max(filter(None, medians), default=1))
    if max(highest) > _SPREAD_FOR_LOG_SCALE * min(highest):
        work.set_yscale("symlog", linthresh=1)
    work.set_ylim(bottom=0)
    work.set_xlabel(Message("Clauses per variable").text(lang))
    work.set_ylabel(Message("Median work").text(lang))
    work.legend()

    for axes in (shares, work):
        axes.grid(alpha=0.3)
    if (ratio := crossing(points)) is not None:
        for axes in (shares, work):
            axes.axvline(ratio, color="grey", linestyle="--", linewidth=1)
        shares.annotate(f"{ratio:.2f}", (ratio, 0.5), (8, 4), textcoords="offset points")

    suffix = Path(path).suffix.lower()
    with files.replacing(path) as stream, rc_context({"svg.hashsalt": "edusat"}):
        figure.savefig(stream, format=suffix[1:], metadata=_METADATA[suffix])


def _or_gap(value: float | None) -> float:
    return math.nan if value is None else value
