"""How both designers set up HiGHS, and run it so that the deadline can stop it."""

import enum

import highspy

from hetloc.runtime.solvers import run_solver


class Status(enum.Enum):
    OPTIMAL = enum.auto()
    INFEASIBLE = enum.auto()
    FAILED = enum.auto()


_STATUSES = {
    highspy.HighsModelStatus.kOptimal: Status.OPTIMAL,
    highspy.HighsModelStatus.kInfeasible: Status.INFEASIBLE,
    highspy.HighsModelStatus.kUnboundedOrInfeasible: Status.INFEASIBLE,
}


def new_highs() -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    highs.silent()
    highs.setOptionValue("threads", 1)
    return highs


def run(highs: highspy.Highs, method: str = "simplex") -> Status:
    highs.setOptionValue("solver", method)
    highs.HandleUserInterrupt = True
    run_solver(highs.run, highs.cancelSolve)
    highs.HandleUserInterrupt = False  # the handler is a cycle, which would keep the program alive
    return _STATUSES.get(highs.getModelStatus(), Status.FAILED)
