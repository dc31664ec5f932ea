"""Where the data tables, the dashboard and the presets are, in a checkout and in an installed wheel."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parent.parent
_INSTALLED_DASHBOARD = _PACKAGE.parent / "propellant_lab_dashboard"

DATA = _PACKAGE / "data"
DASHBOARD = _INSTALLED_DASHBOARD if _INSTALLED_DASHBOARD.is_dir() else _PACKAGE.parent
ENGINE_PRESETS = DASHBOARD / "presets" / "engines"
FUEL_PRESETS = DASHBOARD / "presets" / "fuels"
LABS = DASHBOARD / "presets" / "labs"
LABS_VARIABLE = "PROPELLANT_LAB_LABS"


def own_labs() -> Path:
    """The folder for a teacher's labs."""
    return Path(os.environ.get(LABS_VARIABLE) or platformdirs.user_data_path("propellant-lab") / "labs")
