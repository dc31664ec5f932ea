"""What kind of file someone has given for an engine."""

import re

from thermo.base.errors import InputError
from thermo.reading import files, workbooks
from thermo.rocket.propellants import cards

_INSTEAD = "An engine is read from our JSON or from a CEA input deck."
_BY_START = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed file, such as OpenRocket's",
}
_BY_CONTENT = {
    r"combustionChamberConditions|generalOptions\s*[:=]|nozzleFlow\s*[:=]": (
        "an RPA configuration, which we do not read; enter its propellants, O/F, pressure and nozzle as a new engine"
    ),
    r"THEORETICAL ROCKET PERFORMANCE|CHEMICAL EQUILIBRIUM PROGRAM": "CEA's output; give its input deck, the .inp file",
    r"^[ \t]*(from|import) (rocketcea|numpy|math|cea)\b|CEA_Obj": (
        "a Python script, which we do not run; a propellant card in it can be pasted as a propellant"
    ),
    r"<engine-database|<openrocket": "a RockSim or OpenRocket file, which holds a thrust curve and no chemistry",
    r"^[^\s;]+( +[\d.]+){2} +\S+( +[\d.]+){2} +[A-Za-z]\S* *\r?$": "a RASP thrust curve, which holds no chemistry",
    r"^[ \t]*grains:": "an openMotor file, for a solid motor",
    r"^phases:": "a Cantera mechanism",
    r"^thermo\b|^END (PRODUCTS|REACTANTS)": "a thermo.inp file; give it as your own species",
    r"\A\s*<": "an XML or HTML document",
    r"\A\s*0\s+SECTION": "a DXF drawing",
    r"\A[^{\[\n]*([,;\t]).*\n[^{\n]*\1": "a table; for an engine in each row, use the sweep command",
}


def is_deck(text: str) -> bool:
    return bool(re.search(r"^[ \t]*(prob|reac)[a-z]*(\s|$)", text, re.IGNORECASE | re.MULTILINE)) and not re.search(
        "THEORETICAL ROCKET PERFORMANCE|CHEMICAL EQUILIBRIUM PROGRAM|\\A\\s*[{\\[]", text
    )


def text_of(data: bytes | str) -> str:
    """The text of a file that may be an engine's. One of a kind that we know to be none is told what it is."""
    if isinstance(data, bytes):
        found = next((kind for start, kind in _BY_START.items() if data.startswith(start)), None)
        if found or workbooks.is_workbook(data):
            raise InputError(f"The file is {found or 'a workbook, or another zip archive'}. {_INSTEAD}")
    text = re.sub("\r\n?", "\n", files.decode(data))
    if text.lstrip().startswith(("{", "[")) or is_deck(text) or not text.strip():
        return text
    start = "\n".join(line[:200] for line in text.split("\n", 300)[:300])
    kinds = (kind for pattern, kind in _BY_CONTENT.items() if re.search(pattern, start, re.MULTILINE))
    found = "a propellant card; give it as the fuel or the oxidizer" if cards.is_card(start[:2000]) else None
    if kind := next(kinds, None) if "CEA_Obj" in start or not found else found:
        raise InputError(f"The file is {kind}. {_INSTEAD}")
    if re.search(r'"\s*:', text):
        return text
    raise InputError(
        f"The file is not valid JSON, which begins with a brace, nor a deck, which has a line 'prob'. {_INSTEAD}"
    )
