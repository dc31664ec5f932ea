"""Adds new inputs and presets to the baseline of version 2 links. Usage: python -m tools.freeze_links [--anew]

An entry that is there stays as it is, since shared links rest on it. A new input's entry must be the value that leaves
every older case as it was. `--anew` writes all entries from today's values, and is only for a version not yet released.
"""

import json
import sys
from typing import Any

from pages.ui import catalogue
from pages.ui.case import baseline
from pages.ui.case.fields import Case
from pages.ui.case.fuel_field import FUEL
from thermo import Fuel


def frozen(kept: dict[str, Any]) -> dict[str, Any]:
    fuels = {name: FUEL.format(FUEL.parse(name)) for name in Fuel.presets()} | kept.get("fuels", {})
    names = {text: name for name, text in fuels.items()}

    def texts(case: Case) -> dict[str, str]:
        return {field.key: names.get(text := field.format(value), text) for field, value in case.items()}

    document: dict[str, Any] = {"fuels": fuels, "defaults": {}, "presets": {}}
    for page in catalogue.PAGES:
        links, old = catalogue.load(page).links, kept.get("defaults", {}).get(page, {})
        usual = document["defaults"][page] = texts(links.initial()) | old
        if links.presets:
            field, found = links.presets.field, {}
            for name in field.labels():
                values = texts(links.initial().changed({field: name, **links.presets.values(name)}))
                found[name] = {key: text for key, text in values.items() if text != usual[key]}
            document["presets"][page] = found | kept.get("presets", {}).get(page, {})
    return document


def main() -> None:
    kept = {} if "--anew" in sys.argv else json.loads(baseline.PATH.read_text(encoding="utf-8"))
    baseline.PATH.write_text(json.dumps(frozen(kept), indent=1, ensure_ascii=False) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
