"""Write a proof or a certificate for Lean 4, and have Lean check it."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from attrs import evolve, field, frozen

from hetloc.certificates.certificate import Certificate
from hetloc.certificates.real_line.certificate import RealLineCertificate
from hetloc.certificates.verifier import Verification, verify
from hetloc.errors import InputError
from hetloc.lean.files import AXIOMS, Draft, Omission
from hetloc.lean.terms import NotExportableError
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.fields import Json
from hetloc.proving.results import Proof
from hetloc.runtime.files import StrPath, check_writable, write_atomically
from hetloc.text import argument, listed, printable, shortened


@frozen(kw_only=True)
class LeanFile(Displayable):
    """What :func:`to_lean` returns. It is true in an ``if`` if it has a theorem, unless Lean
    rejected it."""

    text: str = field(repr=False)
    """The file. It is empty, and is not written, if no claim could be exported."""
    path: str | None
    """Where it was written."""
    theorems: tuple[str, ...]
    """Their names in the file."""
    omitted: tuple[Omission, ...]
    """The claims that the file does not have, each with its ``claim`` and ``reason``."""
    checked: bool = False
    """Whether Lean ran, accepted the file, and found no axiom but its three standard ones."""
    rejection: str | None = None
    """If Lean ran and did not accept it, what Lean said."""

    def __bool__(self) -> bool:
        return bool(self.theorems) and self.rejection is None

    def to_json(self) -> Json:
        """The export as the command line writes it."""
        return {
            "file": self.path,
            "theorems": list(self.theorems),
            "omitted": [{"claim": each.claim, "reason": each.reason} for each in self.omitted],
            "checked": self.checked,
            "rejection": self.rejection,
        }

    def __str__(self) -> str:
        where = "The Lean text" if self.path is None else printable(self.path)
        state = "checked by Lean" if self.checked else "Lean was not run on it"
        if self.rejection is not None:
            state = f"Lean rejected it: {printable(self.rejection)}"
        noun = "theorems" if self.theorems[1:] else "theorem"
        head = (
            f"{where} has the {noun} {listed(self.theorems)}; {state}."
            if self.theorems
            else "No Lean file was written."
        )
        return "\n".join([head, *[f"Not exported: {printable(each)}." for each in self.omitted]])


def to_lean(
    result: Proof | Certificate | Verification, path: StrPath | None = None, *, check: bool = False
) -> LeanFile:
    """Write what was proved or refuted as theorems of Lean 4, with their proofs. It needs no Lean.

    :param result: what :func:`prove`, :func:`design` or :func:`verify` returned. Of a certificate,
        the lower bound is written.
    :param path: the file to write; without it, read the result's ``text``.
    :param check: also run ``lean``, which must be on the path.
    """
    prepare(path, check=check)
    draft = _draft(result)
    if draft.text and path is not None:
        write_atomically(path, draft.text)
    exported = LeanFile(
        text=draft.text,
        path=str(path) if draft.text and path is not None else None,
        theorems=tuple(theorem.name for theorem in draft.theorems),
        omitted=draft.omitted,
    )
    if not (check and draft.text):
        return exported
    rejection = lean_rejection(exported.text, exported.theorems)
    return evolve(exported, checked=rejection is None, rejection=rejection)


def prepare(path: StrPath | None, *, check: bool) -> None:
    """Fail before a long computation, not after it."""
    if path is not None:
        check_writable(path)
    if check:
        _lean()


def _lean() -> str:
    if (found := shutil.which("lean")) is None:
        raise InputError(
            "lean is not on the path. Install Lean 4, for instance with micromamba install -c "
            f"conda-forge lean4, or leave out {argument('check', True, flag='--check-lean')}: "
            "writing the file needs no Lean"
        )
    return found


def _draft(result: Proof | Certificate | Verification) -> Draft:
    from hetloc.lean.bounds.finite import finite_file
    from hetloc.lean.bounds.real_line import real_line_file
    from hetloc.lean.rules.writer import rule_file

    if isinstance(result, Proof) and result.rule is not None:
        return rule_file(result.rule, result.claims)
    if not isinstance(result, Certificate | Verification):
        raise InputError(f"give what prove, design or verify returned, not {type(result).__name__}")
    verified = verify(result) if isinstance(result, Certificate) else result
    certificate = verified.certificate
    try:
        if not verified:
            raise NotExportableError("the certificate is rejected")
        return (
            real_line_file(certificate)
            if isinstance(certificate, RealLineCertificate)
            else finite_file(certificate)
        )
    except NotExportableError as error:
        return Draft(omitted=(Omission("the lower bound", str(error)),))


def lean_rejection(text: str, theorems: tuple[str, ...]) -> str | None:
    """Run Lean. None only if it succeeds, and lists no other axiom for any of the theorems."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "Theorems.lean"
        source.write_text(text, "utf-8")
        try:
            run = subprocess.run(
                [_lean(), source], capture_output=True, check=False, stdin=subprocess.DEVNULL
            )
        except OSError as error:
            raise InputError(f"cannot run lean: {error.strerror}") from error
    said = (run.stdout + run.stderr).decode("utf-8", "replace").replace(f"{source}:", "line ")
    if run.returncode:
        first = re.search(r"^.*\berror\b.*(\n.+)?", said, re.MULTILINE)
        return (
            shortened(" ".join((first[0] if first else said).split()), 300)
            or f"exit status {run.returncode}"
        )
    reports = re.findall(
        r"'(\S+)' (?:depends on axioms: \[(.*?)\]|does not depend on any)", said, re.DOTALL
    )
    axioms = {name: set(used.replace(",", " ").split()) for name, used in reports}
    for name in theorems:
        if name not in axioms:
            return f"it did not list the axioms of {name}"
        if others := axioms[name] - set(AXIOMS):
            return f"{name} rests on {listed(sorted(others))}"
    return None
