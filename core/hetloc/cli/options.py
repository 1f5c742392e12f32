"""Options that several commands share, and their conversion to the API's values."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import click
from attrs import evolve, fields_dict, frozen

from hetloc.calling.settings import in_setting
from hetloc.cli.output import progress_bar
from hetloc.drawing.export import check_plot_path
from hetloc.errors import InputError
from hetloc.files import check_writable, is_file
from hetloc.geometry.line import Line
from hetloc.geometry.network import Network
from hetloc.parallel.workers import Execution
from hetloc.protocols.instance import Instance, Setting
from hetloc.reading.networks import read_network
from hetloc.reading.sources import only, read_options, read_with
from hetloc.registry.lookup import optional_setting
from hetloc.space import Space
from hetloc.values.plain import Cost, Reports, at_least

_Command = TypeVar("_Command", bound=Callable[..., Any])


def _together(*options: Callable[[Any], Any]) -> Callable[[_Command], _Command]:
    def decorate(command: _Command) -> _Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def _line(_: click.Context, __: click.Parameter, text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    if not (ends := re.fullmatch(r"\s*([+-]?[0-9]{1,30})\s*:\s*([+-]?[0-9]{1,30})\s*", text)):
        raise click.BadParameter(f"write two whole numbers as FIRST:LAST, not {text!r}")
    return int(ends[1]), int(ends[2])


def _facilities(_: click.Context, __: click.Parameter, text: str | None) -> int | list[str] | None:
    if text is None:
        return None
    is_count = re.fullmatch("[0-9]{1,9}", text)
    return int(text) if is_count else [name.strip() for name in text.split(",")]


def _plot(_: click.Context, __: click.Parameter, path: str | None) -> str | None:
    if path is not None:
        check_plot_path(path)
    return path


def choice(name: str, kind: Any, default: str | None, text: str) -> Callable[[Any], Any]:
    values = click.Choice([member.value for member in kind])
    return click.option(name, type=values, default=default, show_default=True, help=text)


json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
plot_option = click.option(
    "--plot",
    metavar="FILE",
    callback=_plot,
    help="Write a picture: .svg, .png, .pdf, or .tex (TikZ).",
)
mechanisms_option = click.option(
    "-m",
    "--mechanism",
    "mechanisms",
    multiple=True,
    metavar="NAME",
    help="A mechanism or a certificate file; repeat it for several. By default, all that apply.",
)
objectives_option = click.option(
    "--objective",
    "objectives",
    multiple=True,
    metavar="NAME",
    help="An objective; repeat it for several. By default, all.",
)
reports_option = choice("--reports", Reports, "any", "Whether an agent may want nothing.")
cost_option = choice("--cost", Cost, "expected", "What an agent pays under a lottery.")
input_options = _together(
    click.option("--line", metavar="FIRST:LAST", callback=_line, help="The line's two ends."),
    click.option("--network", metavar="FILE", help="An edge list or GraphML, in place of a line."),
    click.option(
        "--facilities",
        metavar="K|NAMES",
        callback=_facilities,
        help="How many facilities there are, or their names with commas between. A table's "
        "facilities are always taken in alphabetical order.",
    ),
    click.option("--shared", is_flag=True, help="Let facilities share a node."),
    click.option("--setting", metavar="NAME", help="Use a plugin's kind of instance."),
    click.option("--encoding", metavar="NAME", help="A text file's encoding, if it is unusual."),
    click.option("--sheet", metavar="NAME", help="Which sheet of a workbook to read."),
)
space_options = _together(
    click.option("--nodes", type=int, metavar="M", help="Cover a line of exactly M nodes."),
    click.option("--agents", type=int, metavar="N", help="Cover only cases with exactly N agents."),
    click.option("--jobs", type=int, metavar="N", help="Local processes. By default, one a core."),
    click.option("--scheduler", metavar="ADDRESS", help="Run on a Dask cluster instead."),
    click.option("--checkpoint", metavar="FILE", help="Keep progress here, and resume from it."),
)


@frozen(kw_only=True)
class Inputs:
    """The values of ``input_options``."""

    line: tuple[int, int] | None
    network: str | None
    facilities: int | list[str] | None
    shared: bool
    setting: str | None
    encoding: str | None
    sheet: str | None

    @property
    def chosen_setting(self) -> Setting | None:
        return optional_setting(self.setting)

    def read(self, source: str, *, layout: bool = False) -> list[Line | Network]:
        options = read_options(
            self.line, self.network, self.facilities, self.shared, self.encoding, self.sheet
        )
        return read_with(source, evolve(options, layout=layout))

    def layout(self, source: str) -> Line | Network:
        return only(self.read(source, layout=True), source)

    def in_setting(self, instance: Instance) -> Instance:
        return in_setting(self.chosen_setting, instance)

    def instances(self, source: str) -> list[Instance]:
        return list(map(self.in_setting, self.read(source)))

    def space(self, nodes: int | None, agents: int | None) -> Space:
        if sum(given is not None for given in (nodes, self.line, self.network)) != 1:
            raise InputError("give only one of --nodes, --line and --network")
        at_least(2, "the number of nodes", nodes)
        shape: dict[str, Any] = {"shared": self.shared}
        shape["facilities"] = 2 if self.facilities is None else self.facilities
        ground: Line | Network
        if self.network is not None:
            ground = Network(graph=read_network(self.network, encoding=self.encoding), **shape)
        else:
            first, last = self.line or (1, nodes or 0)
            ground = Line(first=first, last=last, **shape)
        return Space(ground, agents=agents, setting=self.chosen_setting)


def check_outputs(read: Iterable[str | None], written: Iterable[str | None]) -> None:
    """Fail before the work if a file cannot be written, or would replace another in use."""
    in_use = [Path(name) for name in read if name and is_file(name)]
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


@frozen(kw_only=True)
class Coverage:
    """The values of ``space_options``."""

    nodes: int | None
    agents: int | None
    jobs: int | None
    scheduler: str | None
    checkpoint: str | None

    @classmethod
    def taken_from(cls, given: dict[str, Any]) -> "Coverage":
        return cls(**{name: given.pop(name) for name in fields_dict(cls)})

    def refuse_with(self, reason: str) -> None:
        refuse_with(
            reason,
            nodes=self.nodes,
            agents=self.agents,
            scheduler=self.scheduler,
            checkpoint=self.checkpoint,
        )

    def names_a_space(self, inputs: Inputs) -> bool:
        return self.nodes is not None or bool(inputs.line or inputs.network)

    @contextmanager
    def executing(self, description: str) -> Iterator[Execution]:
        with progress_bar(description) as progress:
            yield Execution(
                jobs=self.jobs,
                scheduler=self.scheduler,
                checkpoint=self.checkpoint,
                progress=progress,
            )
