"""The one checked way to apply a setting."""

from hetloc.errors import blaming
from hetloc.model.documents import Described
from hetloc.model.instance import Instance, Setting


def in_setting(setting: Setting | None, base: Instance) -> Instance:
    if setting is None:
        return base
    with blaming(f"setting {setting.name}", Described(base)):
        return setting(base)
