"""The options that say how to read an input."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import click
from attrs import evolve

from hetloc.analysis.implied import strictest
from hetloc.analysis.mechanisms import resolve_mechanisms
from hetloc.analysis.planning import with_existing
from hetloc.cli import usage
from hetloc.cli.options import line_option, together
from hetloc.errors import InputError
from hetloc.io.metrics import chosen_metric, knowing, with_prediction, without_agents
from hetloc.io.numbers import is_number
from hetloc.io.options import ROLES, TABLE_OPTIONS, ReadOptions, with_model
from hetloc.io.sources import AnyTerritory, only, read_with
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.metric import Metric
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.domain import Model
from hetloc.protocols.values.plain import Number, at_least
from hetloc.registry.resolve import resolve_setting
from hetloc.runtime.files import is_file
from hetloc.text import listed

if TYPE_CHECKING:
    from hetloc.registry.space import Space


def _columns(_: click.Context, __: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for pair in pairs:
        role, _equals, title = pair.partition("=")
        if not title:
            raise click.BadParameter(f"write ROLE=NAME, such as length=km, not {pair!r}")
        if columns.setdefault(role.strip().lower(), title) != title:
            raise click.BadParameter(f"only one column can be the {role}")
    return columns


def _facilities(_: click.Context, __: click.Parameter, text: str | None) -> int | list[str] | None:
    if text is None:
        return None
    is_count = re.fullmatch("[0-9]{1,9}", text)
    return int(text) if is_count else [name.strip() for name in text.split(",")]


def _sites(_: click.Context, __: click.Parameter, text: str | None) -> str | list[str] | None:
    if text is None or is_file(text) or not ("," in text or is_number(text)):
        return text
    return [site.strip() for site in text.split(",") if site.strip()]


def _sheet_option(part: str) -> Callable[..., object]:
    text = f"The sheet that holds the {part}; without --{part}, a sheet of the input."
    return click.option(f"--{part}-sheet", metavar="NAME", help=text)


_model_options = usage.section(
    usage.MODEL,
    line_option("The line's two ends."),
    click.option(
        "--real-line",
        is_flag=True,
        help="Positions are exact points of the real line, or of the interval that --line gives.",
    ),
    click.option(
        "--metric",
        metavar="NAME",
        help="A metric's name or Python file, with any fields after a colon: NAME:key=value.",
    ),
    click.option("--prediction", metavar="X", help="A public guess at the best place."),
    click.option(
        "--network",
        metavar="FILE",
        help="A table of edges, or a file such as GraphML or TNTP, in place of a line.",
    ),
    click.option(
        "--distances",
        metavar="FILE",
        help="A row for each agent's place and site, with the distance; in place of a network.",
    ),
    click.option("--coordinates", metavar="FILE", help="Where a network's nodes are, for maps."),
    click.option(
        "--sites",
        metavar="FILE",
        callback=_sites,
        help="The only places where facilities may go: a file, or a list such as 0,1/2,1.",
    ),
    click.option(
        "--facilities",
        metavar="K|NAMES",
        callback=_facilities,
        help="How many facilities there are, or their names with commas between. A table's "
        "facilities are always taken in alphabetical order.",
    ),
    click.option(
        "--facility",
        metavar="NAME",
        multiple=True,
        help="One facility's name, whatever characters it has; repeat it.",
    ),
    click.option(
        "--ignore-other-wants",
        is_flag=True,
        help="Leave out answers that are none of the named facilities, such as free text.",
    ),
    click.option(
        "--wants-all",
        is_flag=True,
        help="Everyone wants every facility. A network as the input has an agent on each node.",
    ),
    click.option("--shared", is_flag=True, help="Let facilities share a node."),
    click.option("--setting", metavar="NAME", help="Use a plugin's kind of instance."),
)
_reading_options = usage.section(
    usage.READING,
    click.option("--weight", metavar="COLUMN", help="How many people a row stands for."),
    click.option(
        "--skip-unplaced", is_flag=True, help="Leave out, and count, the rows that have no place."
    ),
    click.option(
        "--column",
        metavar="ROLE=NAME",
        multiple=True,
        callback=_columns,
        help=f"Which column or attribute is the {listed(ROLES, 'or')}; repeat it.",
    ),
    click.option(
        "--step", metavar="X", help="The spacing of a line's nodes, and the precision of lengths."
    ),
    click.option("--one-way", is_flag=True, help="Read edges as directed, whatever the file says."),
    click.option("--two-way", is_flag=True, help="Read edges as leading both ways."),
    click.option(
        "--largest-component",
        is_flag=True,
        help="Keep the largest part in which each node reaches every other.",
    ),
    click.option(
        "--decimal",
        type=click.Choice(["point", "comma"]),
        help="The decimal mark, where 1.200 could mean two things.",
    ),
    click.option("--encoding", metavar="NAME", help="A text file's encoding, if it is unusual."),
    click.option(
        "--reader", metavar="FILE", help="A Python file with a reader of your own format."
    ),
    click.option("--sheet", metavar="NAME", help="Which sheet of a workbook to read."),
    *map(_sheet_option, ("network", "distances", "sites")),
)
input_options = together(_model_options, _reading_options)
_FILES = ("network", "distances", "coordinates", "sites", "metric", "reader")
_FOR_AGENTS = (
    *("distances", "distances_sheet", "weight", "wants_all", "ignore_other_wants"),
    *("position", "name", "wants"),
)


class Inputs:
    """The values of ``input_options``. What they leave open, the named mechanisms' domains say."""

    def __init__(
        self,
        mechanisms: Sequence[str] = (),
        *,
        setting: str | None,
        existing: Sequence[str] = (),
        **given: Any,
    ) -> None:
        self.setting, self.existing, self.options = setting, existing, ReadOptions(**given)
        self.files = [name for name in (setting, *map(given.get, _FILES)) if isinstance(name, str)]
        """What these options may read, which no output may replace."""
        # A certificate that is given as a mechanism may be on this metric.
        click.get_current_context().with_resource(knowing(self.options.metric))
        self.mechanisms = resolve_mechanisms(mechanisms)
        self.imply(*(mechanism.domain.model for mechanism in self.mechanisms))

    def imply(self, *models: Model | None) -> None:
        if (model := strictest(models)) is not None:
            self.setting = self.setting or model.setting
            own_setting = model.setting if self.setting == model.setting else None
            self.options = evolve(self.options, model=evolve(model, setting=own_setting))
            vars(self).pop("chosen_setting", None)

    @property
    def implied(self) -> ReadOptions:
        """The options, with what the model adds to them."""
        return with_model(self.options)

    @property
    def is_real_line(self) -> bool:
        return self.implied.real_line

    def metric(self) -> Metric | None:
        """The real line or the plugin's metric that is asked for, if one is."""
        return chosen_metric(self.implied)

    def site_positions(self) -> list[Number]:
        """The numbers that ``--sites`` lists, in itself or in a file."""
        from hetloc.io.sites import sites_on_a_line

        return list(sites_on_a_line(self.options).nodes)

    @cached_property
    def chosen_setting(self) -> Setting | None:
        return resolve_setting(self.setting)

    def names_a_space(self, nodes: int | None) -> bool:
        spaces = self.options.given("line", "network", "metric", "real_line")
        return nodes is not None or bool(spaces) or self.options.model is not None

    def refuse_options_for_files(self, instead: str) -> None:
        """For a command that reads no file, as it works on ``instead``."""
        names = (*TABLE_OPTIONS, "sites", "sites_sheet", "wants_all", "prediction")
        self.options.refuse(*names, because=f"no file is read for {instead}")
        with self.options.warning_of_ignored():
            pass

    def built(self, territory: AnyTerritory) -> AnyTerritory:
        """With the facilities of ``--existing``."""
        return with_existing(territory, self.existing, self.chosen_setting)

    def read(self, source: str, *, layout: bool = False) -> list[AnyTerritory]:
        built = [site for each in self.existing for site in (each, each.partition("=")[2])]
        options = evolve(self.options, layout=layout, also_sites=built)
        if has_private_places(self.chosen_setting):  # agents report places, and need no wants
            options = evolve(options, layout=True, wants_all=True)
        return list(map(self.built, read_with(source, options)))

    def layout(self, source: str) -> AnyTerritory:
        return only(self.read(source, layout=True), source)

    def space(self, nodes: int | None, agents: int | None) -> "Space":
        """What a domain needs and no option gives, such as a grid or a prediction, is filled in."""
        # A run need not wait for these.
        from hetloc.analysis.grids import territory_for, usual_grid_size
        from hetloc.registry.space import Space

        model = self.options.model
        if nodes is None and self.is_real_line:
            nodes = usual_grid_size(self.chosen_setting)
        elif nodes and model and model.metric.nodes is not None:
            self.imply(evolve(model, metric=model.metric.with_nodes(nodes)))
        options = self.implied
        sizes = (nodes, options.line, options.network)
        if not options.given("real_line", "metric") and sum(s is not None for s in sizes) != 1:
            raise InputError("give only one of --nodes, --line and --network")
        at_least(2, "the number of nodes", nodes)
        self.options.refuse(*_FOR_AGENTS, because="every layout is tried, and no agents are read")
        with options.warning_of_ignored():
            empty = with_prediction(without_agents(options, nodes), options)
        if model is not None:
            usual = territory_for(evolve(model, metric=empty.metric), len(empty.nodes))
            prediction = usual.prediction if empty.prediction is None else empty.prediction
            empty = evolve(empty, sites=empty.sites or usual.sites, prediction=prediction)
        return Space(self.built(empty), agents=agents, setting=self.chosen_setting)
