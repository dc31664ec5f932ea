"""Where the data tables, the dashboard and the presets are, in a checkout and in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
_INSTALLED_DASHBOARD = _PACKAGE.parent / "propellant_lab_dashboard"

DATA = _PACKAGE / "data"
DASHBOARD = _INSTALLED_DASHBOARD if _INSTALLED_DASHBOARD.is_dir() else _PACKAGE.parent
ENGINE_PRESETS = DASHBOARD / "presets" / "engines"
FUEL_PRESETS = DASHBOARD / "presets" / "fuels"
