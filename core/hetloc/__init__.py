"""Run, audit and design mechanisms for facility location without money.

The public API is what ``__all__`` lists here and in :mod:`hetloc.generate`, :mod:`hetloc.testing`
and :mod:`hetloc.strategies`. Every other module is private.
"""

from hetloc import generate
from hetloc.auditing.api import audit
from hetloc.auditing.results import AuditReport, Check, Truthfulness, Verdict, WorstCase
from hetloc.calling.witness import Witness
from hetloc.certificates.certificate import Certificate
from hetloc.certificates.explanation import explain
from hetloc.certificates.format import load_certificate, save_certificate
from hetloc.certificates.verifier import Verification, verify
from hetloc.comparing.api import compare
from hetloc.comparing.results import Comparison, ComparisonRow
from hetloc.designing.api import design
from hetloc.designing.scanning import Scan, scan
from hetloc.drawing import notebook as _notebook  # noqa: F401 - registers the Jupyter displays
from hetloc.drawing.export import plot
from hetloc.drawing.latex import tikz
from hetloc.drawing.terminal import draw
from hetloc.errors import HetlocError, InputError, NotApplicableError, PluginError, TooLargeError
from hetloc.geometry.graph import Graph
from hetloc.geometry.line import Line
from hetloc.geometry.network import Network
from hetloc.geometry.territory import Territory
from hetloc.parallel.workers import Execution
from hetloc.protocols.hooks import hookimpl
from hetloc.protocols.instance import Instance, Setting, agent_cost, list_placements
from hetloc.protocols.mechanism import (
    ANYWHERE,
    TWO_ON_A_LINE,
    Domain,
    Mechanism,
    SummaryMechanism,
    mechanism,
)
from hetloc.protocols.objective import Combine, CostObjective, Objective, Optimum, objective
from hetloc.protocols.search import DeviationSearch, LieTester, Rules, SpaceSearch
from hetloc.protocols.study import Finding, Study
from hetloc.reading.grids import InputWarning
from hetloc.reading.networks import read_network
from hetloc.reading.sources import read, read_all, save
from hetloc.registry.entries import Catalogue, Entry, Kind, LoadFailure
from hetloc.registry.lookup import (
    get_mechanism,
    get_objective,
    get_search,
    get_setting,
    plugins,
    register,
)
from hetloc.reproducing import reproduce
from hetloc.running.api import outcome, run
from hetloc.running.results import Result, RunReport, Score
from hetloc.scaffolding.api import new_plugin
from hetloc.space import Space
from hetloc.values.guarantees import Guarantee, RatioBound, Truthful
from hetloc.values.lottery import Lottery
from hetloc.values.plain import F1, F2, Cost, Gain, Node, Number, Placement, Ratio, Report, Reports

__all__ = [
    "ANYWHERE",
    "F1",
    "F2",
    "TWO_ON_A_LINE",
    "AuditReport",
    "Catalogue",
    "Certificate",
    "Check",
    "Combine",
    "Comparison",
    "ComparisonRow",
    "Cost",
    "CostObjective",
    "DeviationSearch",
    "Domain",
    "Entry",
    "Execution",
    "Finding",
    "Gain",
    "Graph",
    "Guarantee",
    "HetlocError",
    "InputError",
    "InputWarning",
    "Instance",
    "Kind",
    "LieTester",
    "Line",
    "LoadFailure",
    "Lottery",
    "Mechanism",
    "Network",
    "Node",
    "NotApplicableError",
    "Number",
    "Objective",
    "Optimum",
    "Placement",
    "PluginError",
    "Ratio",
    "RatioBound",
    "Report",
    "Reports",
    "Result",
    "Rules",
    "RunReport",
    "Scan",
    "Score",
    "Setting",
    "Space",
    "SpaceSearch",
    "Study",
    "SummaryMechanism",
    "Territory",
    "TooLargeError",
    "Truthful",
    "Truthfulness",
    "Verdict",
    "Verification",
    "Witness",
    "WorstCase",
    "agent_cost",
    "audit",
    "compare",
    "design",
    "draw",
    "explain",
    "generate",
    "get_mechanism",
    "get_objective",
    "get_search",
    "get_setting",
    "hookimpl",
    "list_placements",
    "load_certificate",
    "mechanism",
    "new_plugin",
    "objective",
    "outcome",
    "plot",
    "plugins",
    "read",
    "read_all",
    "read_network",
    "register",
    "reproduce",
    "run",
    "save",
    "save_certificate",
    "scan",
    "tikz",
    "verify",
]
