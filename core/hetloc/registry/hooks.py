"""The pluggy hooks. A plugin implements any of them, and returns what it offers."""

from collections.abc import Iterable

import pluggy

from hetloc.model.instance import Setting
from hetloc.model.mechanism import Mechanism
from hetloc.model.objective import Objective
from hetloc.model.search import DeviationSearch
from hetloc.model.study import Study

PROJECT = "hetloc"
hookspec = pluggy.HookspecMarker(PROJECT)
hookimpl = pluggy.HookimplMarker(PROJECT)


@hookspec
def hetloc_mechanisms() -> Iterable[Mechanism]:
    raise NotImplementedError


@hookspec
def hetloc_objectives() -> Iterable[Objective]:
    raise NotImplementedError


@hookspec
def hetloc_searches() -> Iterable[DeviationSearch]:
    raise NotImplementedError


@hookspec
def hetloc_settings() -> Iterable[Setting]:
    raise NotImplementedError


@hookspec
def hetloc_studies() -> Iterable[Study]:
    raise NotImplementedError
