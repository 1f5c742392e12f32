"""The seam through which the drawing layer gives values a notebook display."""

from functools import singledispatch


@singledispatch
def to_html(value: object) -> str | None:
    return None


class Displayable:
    __slots__ = ()

    def _repr_html_(self) -> str | None:
        return to_html(self)
