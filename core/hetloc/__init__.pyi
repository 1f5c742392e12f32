# The public names. Each is imported when it is first used, which keeps start-up short.

from . import generate, reading
from .analysis.auditing.api import audit
from .analysis.auditing.results import (
    AuditReport,
    AxiomCheck,
    Breach,
    Truthfulness,
    Verdict,
)
from .analysis.claims import Check, WorstCase
from .analysis.comparison import Comparison, ComparisonRow, compare
from .analysis.reproducing import reproduce
from .analysis.running.api import outcome, run
from .analysis.running.results import Result, RunReport, Score
from .certificates.certificate import Certificate
from .certificates.explanation import explain
from .certificates.format import load_certificate, save_certificate
from .certificates.real_line.certificate import RealLineCertificate
from .certificates.verifier import Verification, verify
from .designing.api import design
from .designing.real_line.api import design_on_real_line
from .designing.scanning import Scan, scan
from .errors import (
    HetlocError,
    InputError,
    NotApplicableError,
    OutOfReachError,
    PluginError,
    TooLargeError,
)
from .geometry.discrete_line import DiscreteLine
from .geometry.distance_table import Distances
from .geometry.domains import metric_domain
from .geometry.graph import Graph
from .geometry.instances import territory_of, weights_of
from .geometry.line import Line
from .geometry.real_line import RealLine, RealLineInstance, real_line
from .geometry.released import DistanceTable, Network, ScaledLine, territory
from .geometry.settings import CostInstance, CostSetting, SettingInstance, setting_domain
from .geometry.territory import Territory
from .io.networks import read_network
from .io.notes import InputWarning
from .io.options import ReadOptions
from .io.sources import read, read_all, save
from .lean.api import LeanFile, to_lean
from .protocols.abilities import (
    Configurable,
    HasBase,
    HasCostAtMean,
    HasGround,
    HasTotalCost,
    HasWorstExpectedCost,
    SupportsFeatures,
    has_utilities,
)
from .protocols.axiom import Axiom, ExpectationAxiom, InvarianceAxiom, LotteryAxiom, PairAxiom
from .protocols.hooks import hookimpl
from .protocols.instance import Instance, UtilityInstance, list_placements
from .protocols.mechanism import Mechanism, SummaryMechanism
from .protocols.metric import Metric
from .protocols.objective import Objective, WelfareObjective
from .protocols.reader import PointMetric, Reader
from .protocols.search import DeviationSearch, SpaceSearch
from .protocols.setting import PrivateSetting, Setting
from .protocols.study import Study
from .protocols.values.domain import ANYWHERE, TWO_ON_A_LINE, Domain, Model
from .protocols.values.features import Feature
from .protocols.values.finding import Finding
from .protocols.values.guarantees import Guarantee, RatioBound, Truthful
from .protocols.values.lottery import Lottery
from .protocols.values.optimum import Optimum
from .protocols.values.plain import (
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
from .protocols.values.rules import Rules
from .proving.api import prove
from .proving.results import Claim, Failure, Proof, ProofVerdict, Reach
from .registry.axiom_decorators import (
    axiom,
    expectation_axiom,
    invariance_axiom,
    lottery_axiom,
    pair_axiom,
)
from .registry.calls.instances import agent_cost
from .registry.calls.lies import LieTester
from .registry.calls.witness import Witness
from .registry.cost_objective import Combine, CostObjective
from .registry.decorators import mechanism, objective
from .registry.entries import Catalogue, Entry, Kind, LoadFailure
from .registry.lookup import (
    get_axiom,
    get_mechanism,
    get_metric,
    get_objective,
    get_search,
    get_setting,
    plugins,
    register,
)
from .registry.scaffold import new_plugin
from .registry.space import Space
from .rendering.explore.page import explore
from .rendering.export import plot
from .rendering.journeys import to_geojson
from .rendering.latex import tikz, to_latex
from .rendering.records import to_csv, to_frame
from .rendering.terminal import draw
from .runtime.deadline import Effort, OutOfTimeError, current_effort
from .runtime.solvers import run_solver
from .runtime.workers import Execution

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
    "DiscreteLine",
    "DistanceTable",
    "Distances",
    "Domain",
    "Effort",
    "Entry",
    "Execution",
    "ExpectationAxiom",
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
    "InvarianceAxiom",
    "Kind",
    "LeanFile",
    "Length",
    "LieTester",
    "Line",
    "LoadFailure",
    "Lottery",
    "LotteryAxiom",
    "Mechanism",
    "Metric",
    "Model",
    "Network",
    "Node",
    "NotApplicableError",
    "Number",
    "Objective",
    "Optimum",
    "OutOfReachError",
    "OutOfTimeError",
    "PairAxiom",
    "Placement",
    "PluginError",
    "PointMetric",
    "PrivateSetting",
    "Proof",
    "ProofVerdict",
    "Ratio",
    "RatioBound",
    "Reach",
    "ReadOptions",
    "Reader",
    "RealLine",
    "RealLineCertificate",
    "RealLineInstance",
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
    "design_on_real_line",
    "draw",
    "expectation_axiom",
    "explain",
    "explore",
    "generate",
    "get_axiom",
    "get_mechanism",
    "get_metric",
    "get_objective",
    "get_search",
    "get_setting",
    "has_utilities",
    "hookimpl",
    "invariance_axiom",
    "list_placements",
    "load_certificate",
    "lottery_axiom",
    "mechanism",
    "metric_domain",
    "new_plugin",
    "objective",
    "outcome",
    "pair_axiom",
    "plot",
    "plugins",
    "prove",
    "read",
    "read_all",
    "read_network",
    "reading",
    "real_line",
    "register",
    "reproduce",
    "run",
    "run_solver",
    "save",
    "save_certificate",
    "scan",
    "setting_domain",
    "territory",
    "territory_of",
    "tikz",
    "to_csv",
    "to_frame",
    "to_geojson",
    "to_latex",
    "to_lean",
    "verify",
    "weights_of",
]
