"""The experiment's results as a document, as CSV and as JSON."""

import csv
from io import StringIO

from edusat.engines.settings import Settings
from edusat.messages import Message
from edusat.phase.experiment import Experiment, Point, crossing, label, measure, peak
from edusat.render.document import Block, Document, Paragraph, Table, Text

_MEASURES = {
    "conflicts": Message("conflicts"),
    "flips": Message("flips"),
    "resolvents": Message("resolvents"),
}


def title(experiment: Experiment) -> Message:
    return Message(
        "Random {width}-SAT; variables: {variables}; problems at each ratio: {samples}",
        width=experiment.width,
        variables=experiment.variables,
        samples=experiment.samples,
    )


def work_heading(settings: Settings) -> Text:
    return [label(settings), " (", _MEASURES[measure(settings)], ")"]


def _number(value: float | None, missing: str) -> str:
    return missing if value is None else f"{value:.4f}".rstrip("0").removesuffix(".")


def document(experiment: Experiment, points: list[Point]) -> Document:
    header: list[Text] = [Message("Ratio"), Message("Clauses"), Message("Satisfiable")]
    rows: list[list[Text]] = [
        [
            f"{point.ratio:.2f}",
            point.clauses,
            "–" if point.share is None else f"{point.share:.1%}",
            *(_number(each, "–") for each in point.medians),
        ]
        for point in points
    ]
    blocks: list[Block] = [
        Paragraph([title(experiment), ". ", Message("Each engine's column is its median work.")]),
        Table(header + list(map(work_heading, experiment.engines)), rows),
        *(Paragraph(remark) for remark in _remarks(experiment, points)),
    ]
    return Document(Message("The phase transition"), blocks)


def _remarks(experiment: Experiment, points: list[Point]) -> list[Message]:
    remarks = [Message("The satisfiable share does not cross a half in this range.")]
    if (ratio := crossing(points)) is not None:
        remarks = [Message("Half are satisfiable at a ratio of {ratio}.", ratio=f"{ratio:.2f}")]
    if unknown := sum(point.unknown for point in points):
        remarks.append(
            Message("Problems left undecided, which are in no share: {count}.", count=unknown)
        )
    for place, settings in enumerate(experiment.engines):
        name = label(settings)
        if (ratio := peak(points, place)) is not None:
            remarks.append(
                Message("{engine} works hardest at {ratio}.", engine=name, ratio=f"{ratio:.2f}")
            )
        if gave_up := sum(point.gave_up[place] for point in points):
            remarks.append(
                Message(
                    "{engine} gave up on {count} of the problems; where that is half or more,"
                    " there is no median.",
                    engine=name,
                    count=gave_up,
                )
            )
    return remarks


def as_csv(experiment: Experiment, points: list[Point]) -> str:
    text = StringIO()
    writer = csv.writer(text, lineterminator="\n")
    header = ["ratio", "clauses", "satisfiable", "unsatisfiable", "unknown", "share"]
    for settings in experiment.engines:
        name = label(settings).replace(" ", "_")
        header += [f"{name}_median_{measure(settings)}", f"{name}_gave_up"]
    writer.writerow(header)
    for point in points:
        counts = [point.clauses, point.satisfiable, point.unsatisfiable, point.unknown]
        work = [each for pair in zip(point.medians, point.gave_up, strict=True) for each in pair]
        writer.writerow([_number(each, "") for each in (point.ratio, *counts, point.share, *work)])
    return text.getvalue()


def as_json(experiment: Experiment, points: list[Point]) -> dict[str, object]:
    labels = list(map(label, experiment.engines))
    return {
        "query": "phase",
        "variables": experiment.variables,
        "width": experiment.width,
        "samples": experiment.samples,
        "seed": experiment.seed,
        "crossing": crossing(points),
        "engines": [
            {"name": label(each), "measure": measure(each), "peak": peak(points, place)}
            for place, each in enumerate(experiment.engines)
        ],
        "points": [
            {
                "ratio": point.ratio,
                "clauses": point.clauses,
                "satisfiable": point.satisfiable,
                "unsatisfiable": point.unsatisfiable,
                "unknown": point.unknown,
                "share": point.share,
                "median": dict(zip(labels, point.medians, strict=True)),
                "gave_up": dict(zip(labels, point.gave_up, strict=True)),
            }
            for point in points
        ],
    }
