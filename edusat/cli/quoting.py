"""What a shell does to arguments that were not quoted as it wants."""

import os
import re
import sys

from edusat.messages import Message

# The Command Prompt keeps a single quote, and any shell cuts `p->q` or `p<=>q` at the > or <.
_CUT_SHORT = re.compile(r"'[^']*|.*[\w)}\]] ?[-=]", re.DOTALL)


def mended(arguments: list[str]) -> list[str]:
    r"""Windows reads the end of "my folder\" as a quotation mark, and joins what follows to it.

    PowerShell's tab key writes the name of a folder in that way.
    """
    if sys.platform != "win32":
        return arguments
    words = []
    for argument in arguments:
        folder, quote, rest = argument.partition('"')
        words += [folder, *rest.split()] if quote and os.path.isdir(folder) else [argument]
    return words


def advice(arguments: list[str]) -> Message | None:
    """For after an error."""
    if any(map(_CUT_SHORT.fullmatch, arguments)):
        return Message(
            "The shell may have cut an argument short. Put each one between double quotes, as in"
            " {example}.",
            example='"p -> q & r"',
        )
    return None
