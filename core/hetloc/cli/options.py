"""Options that several commands share, and their conversion to the API's values."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import click

from hetloc.cli.output import progress_bar
from hetloc.cli.usage import COVERAGE, EFFORT, OUTPUT, section
from hetloc.errors import InputError
from hetloc.protocols.values.plain import Cost, Gain, Number, Reports
from hetloc.registry.user_files import file_of
from hetloc.rendering.export import check_plot_path
from hetloc.runtime.files import check_writable, is_file

if TYPE_CHECKING:
    from hetloc.runtime.workers import Execution

_Command = TypeVar("_Command", bound=Callable[..., object])


def together(*options: Callable[..., object]) -> Callable[[_Command], _Command]:
    return section("", *options)


def _plot(_: click.Context, __: click.Parameter, path: str | None) -> str | None:
    if path is not None:
        check_plot_path(path)
    return path


def _line(_: click.Context, __: click.Parameter, text: str | None) -> tuple[Number, Number] | None:
    if text is None:
        return None
    from hetloc.io.numbers import given_number  # which a proof needs for nothing else

    try:
        first, last = (given_number(end, "an end") for end in text.split(":"))
    except ValueError:
        raise click.BadParameter(f"write two numbers as FIRST:LAST, not {text!r}") from None
    return first, last


def line_option(text: str, metavar: str = "FIRST:LAST") -> Callable[[_Command], _Command]:
    return click.option("--line", metavar=metavar, callback=_line, help=text)


def choice(
    name: str, kind: type[StrEnum], default: str | None, text: str
) -> Callable[[_Command], _Command]:
    values = click.Choice([member.value for member in kind])
    return click.option(name, type=values, default=default, show_default=True, help=text)


json_option = section(
    OUTPUT, click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
)
plot_option = click.option(
    "--plot", metavar="FILE", callback=_plot, help="Draw it: .svg, .png, .pdf, or .tex (TikZ)."
)
latex_option = click.option("--latex", is_flag=True, help="Print it as LaTeX, with TikZ pictures.")
existing_option = click.option(
    "--existing",
    multiple=True,
    metavar="SITE",
    help="A facility is already there, and counts in --facilities; repeat it. NAME=SITE says "
    "which.",
)
mechanisms_option = click.option(
    "-m",
    "--mechanism",
    "mechanisms",
    multiple=True,
    metavar="NAME",
    help="A name, a Python file or a certificate; repeat it. By default, all that apply.",
)
objectives_option = click.option(
    "--objective",
    "objectives",
    multiple=True,
    metavar="NAME",
    help="A name or a Python file; repeat it for several. By default, all that fit.",
)
reports_option = choice("--reports", Reports, "any", "Whether an agent may want nothing.")
coalition_options = together(
    click.option("--coalition", default=1, metavar="K", help="Let up to K agents lie together."),
    choice("--gain", Gain, "all", "All of a coalition gain, or some do and none loses."),
)
cost_option = choice("--cost", Cost, "expected", "What an agent pays under a lottery.")
space_options = together(
    section(
        COVERAGE,
        click.option("--nodes", type=int, metavar="M", help="Every layout on exactly M nodes."),
        click.option("--agents", type=int, metavar="N", help="Only cases with exactly N agents."),
    ),
    section(
        EFFORT,
        click.option("--jobs", type=int, metavar="N", help="Processes. By default, one a core."),
        click.option("--scheduler", metavar="ADDRESS", help="Run on a Dask cluster instead."),
        click.option("--checkpoint", metavar="FILE", help="Keep progress here, and resume."),
    ),
)


def time_limit_option(text: str) -> Callable[[_Command], _Command]:
    return section(EFFORT, click.option("--time-limit", type=float, metavar="SECONDS", help=text))


def check_outputs(read: Iterable[str | None], written: Iterable[str | None]) -> None:
    """Fail before the work if a file cannot be written, or would replace another in use."""
    names = (file_of(name) or name for name in read if name)
    in_use = [Path(name) for name in names if is_file(name)]
    for name in filter(None, written):
        check_writable(name)
        path = Path(name)
        if any(path.resolve() == other.resolve() for other in in_use):
            raise InputError(f"writing {name} would replace a file that this command uses")
        in_use.append(path)


def json_path(_: click.Context, __: click.Parameter, path: str | None) -> str | None:
    if path and Path(path).suffix.lower() in (".csv", ".tsv", ".xlsx", ".xls", ".graphml"):
        raise click.BadParameter(f"it is written as JSON, so end it in .json, unlike {path!r}")
    return path


def refuse_with(reason: str, **options: object) -> None:
    """An option that would be ignored is an error, so that nobody believes it took effect."""
    for name, value in options.items():
        if value is not None:
            raise InputError(f"--{name} does not go with {reason}")


class Coverage(NamedTuple):
    """The values of ``space_options``."""

    nodes: int | None
    agents: int | None
    jobs: int | None
    scheduler: str | None
    checkpoint: str | None

    @classmethod
    def taken_from(cls, given: dict[str, Any]) -> "Coverage":
        return cls(**{name: given.pop(name) for name in cls._fields})

    def refuse_with(self, reason: str) -> None:
        refuse_with(
            reason,
            nodes=self.nodes,
            agents=self.agents,
            scheduler=self.scheduler,
            checkpoint=self.checkpoint,
        )

    @contextmanager
    def executing(self, description: str) -> Iterator["Execution"]:
        from hetloc.runtime.workers import Execution  # which a run never needs

        with progress_bar(description) as progress:
            yield Execution(
                jobs=self.jobs,
                scheduler=self.scheduler,
                checkpoint=self.checkpoint,
                progress=progress,
            )
