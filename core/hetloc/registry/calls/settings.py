"""The one checked way to apply a setting."""

from collections.abc import Hashable, Sequence

from hetloc.errors import NotApplicableError, blaming
from hetloc.geometry.descriptions import Described
from hetloc.geometry.instances import unsupported
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.instance import Instance
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.features import Feature, features_text


def in_setting(setting: Setting | None, base: Instance) -> Instance:
    if setting is None:
        return base
    missing = unsupported(setting, base)
    if has_private_places(setting):
        missing -= {Feature.SHARED_PLACES}
    if missing:
        raise NotApplicableError(
            f"the setting {setting.name} does not support {features_text(missing, 'or')}"
        )
    with blaming(f"setting {setting.name}", Described(base)):
        return setting(base)


def with_profile(setting: Setting | None, base: Instance, profile: Sequence[Hashable]) -> Instance:
    """The instance in a setting in which the agents of ``base`` report this."""
    changes = dict(enumerate(profile))
    if setting is None:
        return base.with_reports(changes)
    layout = in_setting(setting, base)
    with blaming(f"setting {setting.name}", Described(base)):
        if has_private_places(setting) or layout.reports != base.reports:
            return layout.with_reports(changes)
        if not all(isinstance(report, frozenset) for report in profile):
            return layout.with_reports(changes)
    # A run applies the setting to the reports, so this does too wherever it can.
    return in_setting(setting, base.with_reports(changes))
