"""What the reading of a typed answer passed over or doubted, for whoever sees its mark."""

from collections.abc import Iterable

from edusat.messages import Message
from edusat.render import statement
from edusat.render.document import Paragraph


def reading_notes(left_out: list[str], warnings: Iterable[Message]) -> list[Paragraph]:
    lines = statement.left_out_lines(left_out)
    notes = [Paragraph([line.label, ": ", line.body], "note") for line in lines]
    return notes + [Paragraph(Message("Note: {note}", note=each), "note") for each in warnings]
