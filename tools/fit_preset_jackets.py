"""Gives every engine preset that can be cooled the illustrative jacket that `Engine.suggest_jacket` finds for it.

Usage: python -m tools.fit_preset_jackets
"""

import json
from dataclasses import replace

from thermo import SolveError, rocket
from thermo.base.paths import ENGINE_PRESETS


def main() -> None:
    for name in rocket.Engine.presets():
        engine, path = rocket.Engine.preset(name), ENGINE_PRESETS / f"{name}.json"
        try:
            jacket = engine.suggest_jacket()
        except SolveError as error:
            print(f"{name}: {error}")
            continue
        document = json.loads(path.read_text(encoding="utf-8"))
        document["jacket"] = json.loads(replace(engine, jacket=jacket).to_json())["jacket"]
        path.write_text(json.dumps(document, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
