"""Commands whose help is in sections, and whose usage errors say what to type instead."""

import re
import shlex
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import click

from hetloc.registry.entries import Kind
from hetloc.registry.lookup import everything, for_files
from hetloc.runtime.files import is_file
from hetloc.text import listed, printable

_Function = TypeVar("_Function", bound=Callable[..., object])

QUESTION = "The question"
COVERAGE = "What to cover"
MODEL = "The model"
READING = "Reading files"
EFFORT = "Time and computers"
OUTPUT = "Output"
_OTHER = "Other options"
_ORDER = (COVERAGE, QUESTION, MODEL, READING, EFFORT, OUTPUT, _OTHER)

_KIND_OF = {"mechanisms": "mechanism", "objectives": "objective", "require": "axiom"}
"""The kind of plugin that a parameter names, where that is not the parameter's own name."""
_FOR_DATA = ("source", "instance", "layout", "network", "distances", "sites")
_WRITERS = {
    ".svg .png .pdf .tex .tikz": ("--plot",),
    ".json .html certificate": ("--output", "--save"),
    ".lean": ("--lean",),
    ".csv": ("--csv",),
    ".geojson": ("--geojson",),
}
_READERS = {
    ".py": ("--mechanism", "--objective", "--setting", "--require"),
    "certificate": ("--mechanism",),
    "instance .json": ("--instance",),
    "network": ("--network",),
    "table .txt": ("--instance", "--network", "--distances", "--sites"),
}
"""The options that can take a file with each ending or content, the likeliest first."""
_HEADINGS: dict[click.Parameter, str] = {}


def section(title: str, *options: Callable[..., object]) -> Callable[[_Function], _Function]:
    """Options that the help lists under one heading. One that has a heading keeps it."""

    def decorate(function: _Function) -> _Function:
        declared = vars(function).setdefault("__click_params__", [])
        count = len(declared)
        for option in reversed(options):
            option(function)  # click records an option on the function itself
        for parameter in declared[count:] if title else ():
            _HEADINGS.setdefault(parameter, title)
        return function

    return decorate


def command(
    summary: str, *examples: str, name: str | None = None
) -> Callable[[Callable[..., object]], click.Command]:
    """A command whose help ends with examples. The tests run them in docs/examples."""
    epilog = "\n".join(["\b", "Examples:", *(f"  hetloc {example}" for example in examples)])
    return click.command(name, cls=_Command, short_help=summary, epilog=epilog)


class _Command(click.Command):
    allow_extra_args = True  # so that parse_args can say where they belong

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {title: [] for title in _ORDER}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (record := parameter.get_help_record(ctx)):
                sections.setdefault(_HEADINGS.get(parameter, _OTHER), []).append(record)
        for title, records in sections.items():
            if records:
                with formatter.section(title):
                    formatter.write_dl(records, col_max=24)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write_paragraph()
        formatter.write_text(self.epilog or "")

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        words = list(args)  # click uses them up
        try:
            extra = super().parse_args(ctx, args)
        except (click.MissingParameter, click.BadOptionUsage) as error:
            if isinstance(error, click.MissingParameter):  # it may be there, without its flag
                self._refuse(self.make_parser(ctx).parse_args(words)[1], ctx)
            raise self._with_choices(error, ctx) from None
        if not ctx.resilient_parsing:
            self._refuse(extra, ctx)
            self._check_places(ctx)
        return extra

    def _refuse(self, extra: list[str], ctx: click.Context) -> None:
        if extra:
            ctx.fail(f"{printable(extra[0])} is one argument too many.{self._advice(extra[0])}")

    def _option(self, flag: str) -> click.Parameter | None:
        return next((parameter for parameter in self.params if flag in parameter.opts), None)

    def _with_choices(
        self, error: click.MissingParameter | click.BadOptionUsage, ctx: click.Context
    ) -> click.UsageError:
        if isinstance(error, click.MissingParameter):
            parameter = error.param
        else:
            parameter = self._option(error.option_name)
        if parameter and (choices := _choices(parameter)):
            text = f"{error.format_message()} Choose from {listed(choices, 'or')}."
            return click.UsageError(text, ctx)
        return error

    def _check_places(self, ctx: click.Context) -> None:
        """Code where data belongs, or data where code does."""
        for parameter in self.params:
            given = ctx.params.get(parameter.name or "")
            if parameter.name in _FOR_DATA:
                wrong = {".py", "certificate"}
            else:
                wrong = {"table", "network", "instance"} if _kind(parameter) else set()
            for word in given if isinstance(given, tuple) else [given]:
                if wrong and isinstance(word, str) and wrong & _sorts(word):
                    place = parameter.get_error_hint(ctx)
                    ctx.fail(f"{place} cannot take {printable(word)}.{self._advice(word)}")

    def _advice(self, word: str) -> str:
        """The options that could take a stray word, as a sentence after a space."""
        tables = (_READERS, _WRITERS) if is_file(word) else (_WRITERS, _READERS)
        flags = [
            flag
            for table in tables
            for endings, takers in table.items()
            for flag in takers
            if _sorts(word).intersection(endings.split()) and self._option(flag)
        ] or [
            parameter.opts[-1]
            for parameter in self.params
            if isinstance(parameter, click.Option) and word in _choices(parameter)
        ]
        if not flags and self._option("--instance"):
            flags = ["--instance"]
        if not flags:
            return ""
        others = f", or with {listed(flags[1:], 'or')} if it is for that" if flags[1:] else ""
        return f" Give it as {flags[0]} {printable(shlex.quote(word))}{others}."


def _ending(word: str) -> str:
    """That of rules.py:NAME is .py too. A file that hetloc stored goes by its kind."""
    ending = ".py" if ".py:" in word else Path(word).suffix.lower()
    with suppress(OSError):
        if ending == ".json" and Path(word).is_file():  # a pipe could be read only once
            with Path(word).open("rb") as file:
                kind = re.search(rb'"kind": *"hetloc-(instance|certificate)"', file.read(200))
            return kind[1].decode() if kind else ending
    return ending


def _sorts(word: str) -> set[str]:
    """Its ending, with ``table`` or ``network`` if files that end so hold one."""
    sorts = {ending := _ending(word)}
    if ending in (".csv", ".tsv"):
        return sorts | {"table"}
    for reader in for_files(Kind.READER) if ending not in ("", ".py") else ():
        sorts |= {s for s in ("table", "network") if ending in getattr(reader, f"{s}_suffixes", ())}
    return sorts


def _kind(parameter: click.Parameter) -> Kind | None:
    name = _KIND_OF.get(parameter.name or "", parameter.name)
    return next((kind for kind in Kind if kind == name), None)


def _choices(parameter: click.Parameter) -> Sequence[Any]:
    if isinstance(parameter.type, click.Choice):
        return list(parameter.type.choices)
    kind = _kind(parameter)
    return [part.name for part in everything(kind)] if kind else []
