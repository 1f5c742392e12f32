"""Run, audit and design mechanisms for facility location without money.

The public API is what ``__all__`` lists here and in :mod:`hetloc.generate`, :mod:`hetloc.testing`
and :mod:`hetloc.strategies`. Every other module is private.
"""

from hetloc import generate
from hetloc.auditing.api import audit
from hetloc.auditing.results import (
    AuditReport,
    AxiomCheck,
    Breach,
    Check,
    Truthfulness,
    Verdict,
    WorstCase,
)
from hetloc.authoring.cost_objective import Combine, CostObjective
from hetloc.authoring.decorators import axiom, mechanism, objective
from hetloc.authoring.settings import CostInstance, CostSetting, SettingInstance, setting_domain
from hetloc.calling.abilities import has_utilities, weights_of
from hetloc.calling.instances import agent_cost
from hetloc.calling.lies import LieTester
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
from hetloc.drawing.records import to_csv, to_frame
from hetloc.drawing.terminal import draw
from hetloc.errors import (
    HetlocError,
    InputError,
    NotApplicableError,
    OutOfReachError,
    PluginError,
    TooLargeError,
)
from hetloc.geometry.distance_table import Distances, DistanceTable
from hetloc.geometry.graph import Graph
from hetloc.geometry.line import Line
from hetloc.geometry.network import Network
from hetloc.geometry.scaled_line import ScaledLine
from hetloc.geometry.territory import Territory
from hetloc.parallel.workers import Execution
from hetloc.protocols.abilities import (
    Configurable,
    HasBase,
    HasCostAtMean,
    HasGround,
    HasTotalCost,
    HasWorstExpectedCost,
    SupportsFeatures,
)
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.hooks import hookimpl
from hetloc.protocols.instance import Instance, Setting, UtilityInstance, list_placements
from hetloc.protocols.mechanism import Mechanism, SummaryMechanism
from hetloc.protocols.objective import Objective, WelfareObjective
from hetloc.protocols.search import DeviationSearch, SpaceSearch
from hetloc.protocols.setting import PrivateSetting
from hetloc.protocols.study import Study
from hetloc.proving.api import prove
from hetloc.proving.results import Claim, Failure, Proof, ProofVerdict
from hetloc.reading.networks import read_network
from hetloc.reading.notes import InputWarning
from hetloc.reading.sources import read, read_all, save
from hetloc.registry.entries import Catalogue, Entry, Kind, LoadFailure
from hetloc.registry.lookup import (
    get_axiom,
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
from hetloc.values.domain import ANYWHERE, TWO_ON_A_LINE, Domain
from hetloc.values.effort import Effort, current_effort
from hetloc.values.features import Feature
from hetloc.values.finding import Finding
from hetloc.values.guarantees import Guarantee, RatioBound, Truthful
from hetloc.values.lottery import Lottery
from hetloc.values.optimum import Optimum
from hetloc.values.plain import (
    F1,
    F2,
    UNBUILT,
    Cost,
    Gain,
    Length,
    Node,
    Number,
    Placement,
    Ratio,
    Report,
    Reports,
)
from hetloc.values.rules import Rules

__all__ = [
    "ANYWHERE",
    "F1",
    "F2",
    "TWO_ON_A_LINE",
    "UNBUILT",
    "AuditReport",
    "Axiom",
    "AxiomCheck",
    "Breach",
    "Catalogue",
    "Certificate",
    "Check",
    "Claim",
    "Combine",
    "Comparison",
    "ComparisonRow",
    "Configurable",
    "Cost",
    "CostInstance",
    "CostObjective",
    "CostSetting",
    "DeviationSearch",
    "DistanceTable",
    "Distances",
    "Domain",
    "Effort",
    "Entry",
    "Execution",
    "Failure",
    "Feature",
    "Finding",
    "Gain",
    "Graph",
    "Guarantee",
    "HasBase",
    "HasCostAtMean",
    "HasGround",
    "HasTotalCost",
    "HasWorstExpectedCost",
    "HetlocError",
    "InputError",
    "InputWarning",
    "Instance",
    "Kind",
    "Length",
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
    "OutOfReachError",
    "Placement",
    "PluginError",
    "PrivateSetting",
    "Proof",
    "ProofVerdict",
    "Ratio",
    "RatioBound",
    "Report",
    "Reports",
    "Result",
    "Rules",
    "RunReport",
    "ScaledLine",
    "Scan",
    "Score",
    "Setting",
    "SettingInstance",
    "Space",
    "SpaceSearch",
    "Study",
    "SummaryMechanism",
    "SupportsFeatures",
    "Territory",
    "TooLargeError",
    "Truthful",
    "Truthfulness",
    "UtilityInstance",
    "Verdict",
    "Verification",
    "WelfareObjective",
    "Witness",
    "WorstCase",
    "agent_cost",
    "audit",
    "axiom",
    "compare",
    "current_effort",
    "design",
    "draw",
    "explain",
    "generate",
    "get_axiom",
    "get_mechanism",
    "get_objective",
    "get_search",
    "get_setting",
    "has_utilities",
    "hookimpl",
    "list_placements",
    "load_certificate",
    "mechanism",
    "new_plugin",
    "objective",
    "outcome",
    "plot",
    "plugins",
    "prove",
    "read",
    "read_all",
    "read_network",
    "register",
    "reproduce",
    "run",
    "save",
    "save_certificate",
    "scan",
    "setting_domain",
    "tikz",
    "to_csv",
    "to_frame",
    "verify",
    "weights_of",
]
