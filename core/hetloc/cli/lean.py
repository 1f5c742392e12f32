"""The options that write a result for Lean, which prove, design and verify share."""

from typing import TYPE_CHECKING, Any

import click
from attrs import frozen

from hetloc.cli import output, usage
from hetloc.errors import HetlocError, InputError
from hetloc.protocols.values.fields import Json

if TYPE_CHECKING:  # a command without --lean must not wait for these
    from hetloc.certificates.certificate import Certificate
    from hetloc.certificates.verifier import Verification
    from hetloc.lean.api import LeanFile
    from hetloc.proving.results import Proof

lean_options = usage.section(
    usage.OUTPUT,
    click.option("--lean", metavar="FILE", help="Write the theorems and their proofs for Lean 4."),
    click.option("--check-lean", is_flag=True, help="Run lean, from the path, on that file."),
)


@frozen
class LeanRequest:
    """The values of ``lean_options``."""

    path: str | None
    check: bool

    @classmethod
    def taken_from(cls, given: dict[str, Any]) -> "LeanRequest":
        request = cls(given.pop("lean"), given.pop("check_lean"))
        if request.check and request.path is None:
            raise InputError("--check-lean needs the file to write: add --lean Theorems.lean")
        if request.path is not None:
            from hetloc.lean.api import prepare

            prepare(request.path, check=request.check)
        return request

    def export(self, result: "Proof | Certificate | Verification") -> "LeanFile | None":
        if self.path is None:
            return None
        from hetloc.lean.api import to_lean

        with output.status("writing for Lean" + ", and running it" * self.check):
            return to_lean(result, self.path, check=self.check)


def lean_json(exported: "LeanFile | None") -> Json:
    return {} if exported is None else {"lean": exported.to_json()}


def report_lean(exported: "LeanFile | None", *, is_aside: bool) -> None:
    """:param is_aside: the standard output holds JSON or a document, and must hold no more."""
    if exported is None:
        return
    if not is_aside:
        output.verbatim()
    for line in str(exported).split("\n"):
        if not is_aside:
            output.say(line)
        elif exported.omitted or not exported:
            output.warn(line)
    if exported.rejection is not None:
        raise HetlocError(f"Lean did not accept {exported.path}, so that file shows nothing")
