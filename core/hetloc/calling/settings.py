"""The one checked way to apply a setting."""

from hetloc.documents.instances import Described
from hetloc.errors import blaming
from hetloc.protocols.instance import Instance, Setting


def in_setting(setting: Setting | None, base: Instance) -> Instance:
    if setting is None:
        return base
    with blaming(f"setting {setting.name}", Described(base)):
        return setting(base)
