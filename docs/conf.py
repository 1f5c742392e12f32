"""Sphinx settings. Examples run in a scratch folder, and the catalogue comes from the registry."""

import os
import shutil
from pathlib import Path

import hetloc

project = "hetloc"
extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.doctest",
    "sphinx_click",
    "sphinxcontrib.programoutput",
]
exclude_patterns = ["_build"]
html_theme = "furo"
html_title = "hetloc"
html_static_path = ["style"]
html_css_files = ["wrap.css"]
myst_heading_anchors = 3
myst_enable_extensions = ["deflist"]
smartquotes_action = "q"  # the default would turn the two hyphens of a flag into a dash
autodoc_member_order = "bysource"
autodoc_default_options = {"members": True, "undoc-members": True}
python_maximum_signature_line_length = 90
doctest_global_setup = """
from fractions import Fraction
import hetloc
from hetloc import *
from hetloc.generate import *
"""
# Other libraries' names, and type variables, have no page here.
nitpick_ignore_regex = [
    ("py:.*", r"(collections|concurrent|contextlib|fractions|hypothesis|os|pathlib|typing)\..*"),
    ("py:.*", r".*\b_[A-Z]\w*"),
]

os.environ["COLUMNS"] = "84"  # the width of a code block
HERE = Path(__file__).parent
WORK = HERE / "_build" / "work"


def catalogue() -> str:
    lines = []
    for kind in hetloc.Kind:
        entries = [entry for entry in hetloc.plugins().plugins if entry.kind is kind]
        plural = {"search": "Deviation searches", "study": "Studies"}.get(kind, f"{kind.title()}s")
        lines += [f"## {plural}"] * bool(entries)
        for entry in entries:
            lines += [f"### {entry.name}", entry.description]
            if kind is hetloc.Kind.MECHANISM:
                rule = entry.part
                lines.append(f"It needs {rule.domain.description}. Source: {rule.source}.")
                lines.append("\n".join(f"- **{p}**: {p.evidence}" for p in rule.guarantees))
    return "\n\n".join(lines) + "\n"


shutil.rmtree(WORK, ignore_errors=True)
shutil.copytree(HERE / "examples", WORK)
shutil.copytree(HERE / "certificates", WORK / "certificates")
(WORK / "catalogue.md").write_text(catalogue(), "utf-8")

# A page's commands run only once it is parsed, which is too late for the files that it includes.
(WORK / "included").mkdir()
hetloc.new_plugin("my-rule", WORK / "included")
hetloc.plot(hetloc.run(WORK / "town.csv", ["two-extremes", "rand-opt"]), WORK / "town.svg")
offices = hetloc.read(WORK / "offices.csv", network=WORK / "links.csv")
hetloc.plot(
    hetloc.run(offices, ["serial-dictatorship", "optimal-social-cost"]), WORK / "offices.svg"
)
