"""click's commands, adapted: formulas may begin with "-", and help is translated."""

import re
import sys
from collections.abc import Callable
from copy import copy
from typing import TYPE_CHECKING, Any

import click

from edusat.cli import console, language
from edusat.cli.language import translated
from edusat.messages import LANGUAGES, Message, translatable
from edusat.options import Option

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

_LOOKS_LIKE_AN_OPTION = re.compile(r"--[a-z][a-z-]{2,}(=.*)?", re.DOTALL)

lang_option = click.option(
    "--lang",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    expose_value=False,
    help=translatable("The language. By default, that of the locale."),
)


class Choices(click.Choice[str]):
    """An option's choices. They are looked up only when needed, since that may import modules."""

    case_sensitive = False

    def __init__(self, option: Option) -> None:
        self.option = option

    @property
    def choices(self) -> list[str]:  # type: ignore[override]
        return [*self.option.choices(), *self.option.aliases]

    def get_metavar(self, param: click.Parameter, ctx: click.Context) -> str:
        return f"[{'|'.join(self.option.choices())}]"

    def shell_complete(
        self, ctx: click.Context, param: click.Parameter, incomplete: str
    ) -> "list[CompletionItem]":
        """The other spellings are read, but not offered."""
        found = super().shell_complete(ctx, param, incomplete)
        return [item for item in found if item.value not in self.option.aliases]

    def listed(self) -> str:
        return ", ".join(self.option.choices())


class _Documented(click.Command):
    """Help in the user's language, ending with an example."""

    def __init__(self, *arguments: Any, example: str, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.example = example

    def get_help(self, ctx: click.Context) -> str:
        shown = copy(self)
        shown.help = translated(self.help or "")
        shown.params = [copy(parameter) for parameter in self.params]
        for parameter in shown.params:
            if isinstance(parameter, click.Option) and parameter.help:
                parameter.help = translated(parameter.help)
                if isinstance(parameter.type, Choices):
                    parameter.help = parameter.help.replace("{choices}", parameter.type.listed())
        formatter = ctx.make_formatter()
        shown.format_help(ctx, formatter)
        lines = [f"  {line}" for line in self.example.split("\n")]
        text = [formatter.getvalue(), "\n", Message("Example:"), "\n", "\n".join(lines)]
        return console.lines_for(sys.stdout, text).rstrip("\n")

    def get_short_help_str(self, limit: int = 45) -> str:
        return translated(self.help or "").split("\n")[0]

    def get_help_option(self, ctx: click.Context) -> click.Option | None:
        option = super().get_help_option(ctx)
        if option:
            option.help = Message("Show this help.").text(language.current())
            option.callback = _show_help
        return option


def _show_help(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    """Not through click's `echo`, so that a closed pipe or a full disk ends as elsewhere."""
    if wanted and not context.resilient_parsing:
        console.write(context.get_help() + "\n")
        context.exit()


class Group(_Documented, click.Group):
    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if self.get_command(ctx, args[0]) is None and not ctx.resilient_parsing:
            from difflib import get_close_matches

            names = self.list_commands(ctx)
            problem = Message(
                "there is no command '{name}'; try: {names}",
                name=args[0],
                names=", ".join(get_close_matches(args[0], names) or names),
            )
            ctx.fail(problem.text(language.current()))
        return super().resolve_command(ctx, args)


class Command(_Documented):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if ctx.resilient_parsing:
            return super().parse_args(ctx, args)
        takes_value = {
            name: not parameter.is_flag
            for parameter in self.get_params(ctx)
            if isinstance(parameter, click.Option)
            for name in parameter.opts + parameter.secondary_opts
        }
        options: list[str] = []
        operands: list[str] = []
        words = iter(args)
        for word in words:
            if word == "--":
                operands += words
            elif takes_value.get(word):
                if (value := next(words, None)) is None:
                    return super().parse_args(ctx, [word])  # click names what is missing
                options += [word, value]
            elif word in takes_value or _LOOKS_LIKE_AN_OPTION.fullmatch(word):
                options.append(word)
            else:
                operands.append(word)
        return super().parse_args(ctx, [*options, "--", *operands])


def command(help: str, example: str) -> Callable[[Callable[..., int | None]], click.Command]:
    """Make a command of a function that returns its exit code. Every command has --lang."""

    def decorate(function: Callable[..., int | None]) -> click.Command:
        made = click.command(cls=Command, help=help, example=example)(function)
        return lang_option(made)

    return decorate
