"""The Python that the browser page calls.

The page keeps all that a student has done, as exercises/answers/stored.py writes it. Each call gets
that answer and gives back what to draw, so the worker can be stopped and replaced at any moment.

A value under a key that ends in "html" is markup, escaped by the writer that the command line
uses. All else is text.
"""

import json
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from edusat.catalogue import Catalogue
from edusat.errors import EdusatError

if TYPE_CHECKING:
    from edusat.exercises.sheet import Sheet

CALLS = Catalogue[Callable[..., dict[str, Any]]](
    {
        "read": "edusat.web.bridge.asking:read",
        "ask": "edusat.web.bridge.asking:ask",
        "explain": "edusat.web.bridge.asking:explain",
        "play": "edusat.web.bridge.asking:play",
        "latex": "edusat.web.bridge.asking:latex",
        "generate": "edusat.web.bridge.exercises:generate",
        "pose": "edusat.web.bridge.exercises:pose",
        "solve": "edusat.web.bridge.exercises:solve",
        "work": "edusat.web.bridge.working:work",
        "check": "edusat.web.bridge.working:check",
        "enrol": "edusat.web.bridge.homework:enrol",
        "hand_in": "edusat.web.bridge.homework:hand_in",
        "reopen": "edusat.web.bridge.homework:reopen",
    }
)


def call(name: str, args_json: str) -> str:
    """Every call takes `lang`. Bad input gives {"error": …}; only a fault of ours raises."""
    arguments = json.loads(args_json)
    try:
        return json.dumps(CALLS[name](**arguments))
    except EdusatError as error:
        from edusat.web.bridge.texts import described

        return json.dumps({"error": described(error, arguments["lang"])})


def page_data(sheet: "Sheet | None", *, feedback: bool, lang: str | None) -> dict[str, Any]:
    """All that the page needs before Python has loaded."""
    from edusat.render.formats.html import style_sheet
    from edusat.web.bridge import examples, homework, offers, words

    return {
        "lang": lang,
        "feedback": feedback,
        "words": words.in_every_language(),
        "offers": offers.in_every_language(),
        "examples": examples.in_every_language(),
        "documentStyle": style_sheet(),
        "sheet": sheet and homework.for_the_page(sheet, feedback),
    }
