"""What the domains of named mechanisms imply, where no option says otherwise."""

from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext

from hetloc.geometry.territory import Territory
from hetloc.io.options import ReadOptions
from hetloc.io.sources import as_instance, read_with
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.domain import Model
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import named, optional_setting, register


def strictest(models: Iterable[Model | None]) -> Model | None:
    """The one that asks for the most may serve all. A mechanism that it fails says so itself."""
    stated = filter(None, models)
    return max(stated, key=lambda model: (bool(model.metric.ends), model.prediction), default=None)


def _implied_model(mechanisms: Iterable[Mechanism]) -> Model | None:
    return strictest(mechanism.domain.model for mechanism in mechanisms)


def implied_setting(mechanisms: Iterable[Mechanism], source: object) -> Setting | None:
    """None also if the source is an instance that is in a setting already."""
    model = _implied_model(mechanisms)
    is_in_setting = hasattr(source, "with_reports") and not isinstance(source, Territory)
    return None if model is None or is_in_setting else optional_setting(model.setting)


def _knowing(model: Model | None, setting: Setting | None) -> AbstractContextManager[object]:
    """Lets the model name a setting that the user gave, though it is not installed."""
    if model is None or setting is None or setting.name != model.setting:
        return nullcontext()
    return register(setting) if named(setting.name, Kind.SETTING) is None else nullcontext()


def instance_for(
    mechanisms: Iterable[Mechanism], source: object, setting: Setting | None
) -> Instance:
    model = None if hasattr(source, "with_reports") else _implied_model(mechanisms)
    with _knowing(model, setting):
        return as_instance(source, model)


def instances_for(
    mechanisms: Iterable[Mechanism], source: object, setting: Setting | None
) -> Sequence[Instance]:
    with _knowing(model := _implied_model(mechanisms), setting):
        return read_with(source, ReadOptions(model=model))
