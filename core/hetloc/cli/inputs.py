"""The options that say how to read an input."""

import re
from typing import Any

import click
from attrs import evolve, frozen

from hetloc.calling.settings import in_setting
from hetloc.cli.options import together
from hetloc.errors import InputError
from hetloc.geometry.line import Line
from hetloc.geometry.network import Network
from hetloc.protocols.instance import Instance, Setting
from hetloc.reading.networks import read_network
from hetloc.reading.sources import only, read_options, read_with
from hetloc.registry.lookup import optional_setting
from hetloc.space import Space
from hetloc.values.plain import at_least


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


input_options = together(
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

    @property
    def files(self) -> list[str | None]:
        """What these options read, which no output may replace."""
        return [self.network]

    def names_a_space(self, nodes: int | None) -> bool:
        return nodes is not None or bool(self.line or self.network)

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
