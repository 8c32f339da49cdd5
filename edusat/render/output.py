"""Choosing a format and writing a document in it."""

import json
import sys
from dataclasses import dataclass

from edusat.render.document import Document
from edusat.render.formats.terminal import Terminal

FORMATS = ("text", "json", "markdown", "latex", "html", "dot")
SUFFIXES = {
    ".txt": "text", ".json": "json", ".md": "markdown", ".markdown": "markdown", ".tex": "latex",
    ".html": "html", ".htm": "html", ".dot": "dot", ".gv": "dot", ".cnf": "dimacs",
    ".dimacs": "dimacs",
}  # fmt: skip


@dataclass
class Style:
    format: str = "text"
    lang: str = "en"
    fragment: bool = False  # LaTeX or HTML to paste into another document
    terminal: Terminal | None = None


def write_document(document: Document, style: Style) -> str:
    match style.format:
        case "markdown":
            from edusat.render.formats import markdown

            return markdown.write(document, style.lang)
        case "latex":
            from edusat.render.formats import latex

            return latex.write(document, style.lang, style.fragment)
        case "html":
            from edusat.render.formats import html

            return html.write(document, style.lang, style.fragment)
        case "dot":
            from edusat.render.formats import dot

            return dot.write(document, style.lang)
    return (style.terminal or Terminal(style.lang)).write(document)


def write_json(data: dict[str, object]) -> str:
    """A key to a line, and a step or a model to a line, so that people can read it too."""

    def value(item: object) -> str:
        if isinstance(item, list) and item and isinstance(item[0], dict):
            return "[\n    " + ",\n    ".join(map(json.dumps, item)) + "\n  ]"
        return json.dumps(item)

    # A count of models may have more digits than Python writes by default.
    digits = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        lines = [f"  {json.dumps(key)}: {value(item)}" for key, item in data.items()]
    finally:
        sys.set_int_max_str_digits(digits)
    return "{\n" + ",\n".join(lines) + "\n}\n"
