"""``nox`` runs every check. ``nox -s bench`` and ``nox -s results`` make the manual's figures."""

import shutil
from pathlib import Path

import nox

nox.needs_version = ">=2025.2"
nox.options.default_venv_backend = "uv|venv"
PROJECT = nox.project.load_toml("pyproject.toml")


def install(session: nox.Session, *groups: str) -> None:
    session.install("-e", ".[dask,testing]", *nox.project.dependency_groups(PROJECT, *groups))


@nox.session
def lint(session: nox.Session) -> None:
    """Ruff on all code."""
    session.install("ruff")
    session.run("ruff", "check", ".")
    session.run("ruff", "format", "--check", ".")


@nox.session
def types(session: nox.Session) -> None:
    """Strict mypy on the source."""
    install(session, "types")
    session.run("mypy", "--strict")


@nox.session
def layers(session: nox.Session) -> None:
    """The core imports no plugin, and plugins use only the public API."""
    install(session)
    session.run("pytest", "-q", "tests/test_layers.py")


@nox.session
def docs(session: nox.Session) -> None:
    """Build the manual into docs/_build/html, and execute its examples."""
    install(session, "docs")
    shutil.rmtree("docs/_build", ignore_errors=True)
    for builder in ("html", "doctest"):
        session.run("sphinx-build", "-M", builder, "docs", "docs/_build", "-q", "-W", "-n")


@nox.session
def package(session: nox.Session) -> None:
    """Install from a wheel, an sdist and git, then plugins beside it, all outside the checkout."""
    scratch = Path(session.create_tmp()).resolve() / "dist"
    shutil.rmtree(scratch, ignore_errors=True)
    session.install("build", "pip", "pytest", "mypy")
    session.run("python", "-m", "build", "--outdir", scratch, silent=True)
    session.install(next(scratch.glob("*.whl")))
    checks = ["--noconftest", "tests/installed/test_installs.py"]
    session.run("pytest", "-q", *checks, env={"HETLOC_DIST": str(scratch)})


@nox.session
def tests(session: nox.Session) -> None:
    """The test suite. Arguments after -- go to pytest."""
    install(session, "tests")
    session.run("pytest", *(session.posargs or ["-n", "auto", "--maxprocesses", "4"]))


@nox.session(default=False, venv_backend="venv")
def bench(session: nox.Session) -> None:
    """Time each speed target beside its baseline; after --, any of run, audit, design, network."""
    # As a user installs it: without pip's compiled bytecode, start-up takes twice as long.
    session.install(".", *nox.project.dependency_groups(PROJECT, "bench"))
    session.run("python", "-m", "tests.benchmarks.targets", *session.posargs)


@nox.session(default=False)
def results(session: nox.Session) -> None:
    """Scan for the hardest layouts, and print the rows of the results page."""
    install(session)
    session.run("python", "-m", "tests.benchmarks.best_ratios", *session.posargs)
