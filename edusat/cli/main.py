"""The `edusat` command: it finds the subcommand, and turns every ending into an exit code."""

import gc
import os
import sys

import click

from edusat import __version__
from edusat.catalogue import Catalogue
from edusat.cli import console, language, quoting
from edusat.cli.command import Group, lang_option
from edusat.errors import INTERRUPTED, GaveUp, InputError, SelfCheckError
from edusat.messages import Message, translatable
from edusat.queries import ALIASES

# The commands, under the headings that the help gives them.
_SECTIONS = {
    translatable("Students: ask a question"): {
        "entails": "edusat.cli.queries:entails",
        "sat": "edusat.cli.queries:sat",
        "tautology": "edusat.cli.queries:tautology",
        "equiv": "edusat.cli.queries:equiv",
        "classify": "edusat.cli.tables:classify",
        "models": "edusat.cli.queries:models",
        "table": "edusat.cli.tables:table",
        "cnf": "edusat.cli.forms:cnf",
        "dnf": "edusat.cli.forms:dnf",
        "nnf": "edusat.cli.forms:nnf",
    },
    translatable("Students: check your work and practise"): {
        "check": "edusat.cli.check:check",
        "practice": "edusat.cli.practice:practice",
        "web": "edusat.cli.web:web",
    },
    translatable("Teachers"): {
        "generate": "edusat.cli.generate:generate",
        "grade": "edusat.cli.grade:grade",
        "compare": "edusat.cli.tables:compare",
        "phase": "edusat.cli.phase:phase",
    },
    translatable("Authors of solvers"): {
        "solve": "edusat.cli.solve:solve",
        "verify": "edusat.cli.verify:verify",
        "fuzz": "edusat.cli.fuzz:fuzz",
    },
}
COMMANDS = Catalogue[click.Command](
    {name: place for section in _SECTIONS.values() for name, place in section.items()}, ALIASES
)
CLOSED_PIPE = 141  # as a shell reports it; 1 would read as "no"


class _LazyGroup(Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return COMMANDS.get(cmd_name)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """The commands come first, since they are what a newcomer looks for."""
        width = max(map(len, COMMANDS))
        for heading, names in _SECTIONS.items():
            with formatter.section(language.translated(heading)):
                formatter.write_dl(
                    [(name.ljust(width), COMMANDS[name].get_short_help_str()) for name in names]
                )
        click.Command.format_options(self, ctx, formatter)


def _print_version(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted and not context.resilient_parsing:
        from edusat.engines.fast import COMPILED

        build = Message("compiled") if COMPILED else Message("interpreted")
        console.say(["edusat ", __version__, " (", build, ")"])
        context.exit()


@click.group(
    cls=_LazyGroup,
    help=translatable(
        "A propositional-logic solver for teaching.\n\nExit codes: 0 yes or done, 1 no, 2 bad"
        " input, 3 unknown, 4 a self-check failed."
    ),
    example='edusat entails "p->q, q->(p&q), p->r" "q->r"',
)
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_print_version,
    help=translatable("Show the version, and whether the fast engine is compiled."),
)
@lang_option
def edusat() -> None:
    pass


def main() -> None:
    # A large input is millions of objects without cycles; frequent collections only cost time.
    gc.set_threshold(100_000)
    code = run(quoting.mended(sys.argv[1:]))
    gc.freeze()  # nor is a last one of any use, just before the process ends
    # After a Ctrl-C inside an import's exec, Python would end by that signal. This one clears it.
    exec("")
    sys.exit(code)


def run(arguments: list[str]) -> int:
    language.choose(arguments)
    try:
        code = _reporting_errors(arguments)
        if code == 2 and (advice := quoting.advice(arguments)):
            console.tell(advice)
        console.flush()
        return code
    except BrokenPipeError:
        console.discard_output()
        return CLOSED_PIPE


def _reporting_errors(arguments: list[str]) -> int:
    try:
        return _dispatch(arguments)
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        return console.usage_error(error)
    except InputError as error:
        return console.error(error.message, 2)
    except GaveUp as reason:
        return console.unknown(reason.message)
    except (KeyboardInterrupt, click.Abort):
        return console.unknown(INTERRUPTED)
    except MemoryError:
        return console.unknown(Message("the memory ran out"))
    except SelfCheckError as error:
        return _own_fault(error.message)
    except BrokenPipeError:
        raise
    except Exception as error:
        if os.environ.get("EDUSAT_DEBUG"):
            raise
        return _own_fault(repr(error))


def _dispatch(arguments: list[str]) -> int:
    # Not click's main(): it reports a closed pipe as 1, and on Windows expands ~p as a home folder.
    if os.environ.get("_EDUSAT_COMPLETE"):
        edusat.main(prog_name="edusat")
    if arguments in ([], ["-h"]):
        arguments = ["--help"]
    with edusat.make_context("edusat", arguments) as context:
        return edusat.invoke(context) or 0


def _own_fault(what: Message | str) -> int:
    return console.error(
        Message(
            "SELF-CHECK FAILED: {what}. This is a fault in edusat; please report it with the"
            " command that you ran",
            what=what,
        ),
        4,
    )
