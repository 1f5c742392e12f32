"""Where the package's stub still finds this name."""

from hetloc.certificates.format import save_certificate

__all__ = ["save_certificate"]
