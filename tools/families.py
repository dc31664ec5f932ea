"""What follows from a species' family and carbon number: its formula, UNIFAC groups and parachor."""

# Original UNIFAC: subgroup -> (R, Q, main group). Hansen and others (1991).
SUBGROUPS = {
    "CH3": (0.9011, 0.848, "ch2"),
    "CH2": (0.6744, 0.540, "ch2"),
    "CH": (0.4469, 0.228, "ch2"),
    "C": (0.2195, 0.0, "ch2"),
    "ACH": (0.5313, 0.400, "ach"),
    "AC": (0.3652, 0.120, "ach"),
    "ACCH3": (1.2663, 0.968, "acch2"),
    "ACCH2": (1.0396, 0.660, "acch2"),
}
_HYDROGENS = {"CH3": 3, "CH2": 2, "CH": 1, "C": 0, "ACH": 1, "AC": 0, "ACCH3": 3, "ACCH2": 2}
CH2_PARACHOR = 40.0  # Quayle (1953)
_PARACHOR_OF_C7 = {"NA": 311.0, "IA": 309.1, "CA": 280.8, "AR": 245.1}


def groups(family: str, carbons: int) -> dict[str, int]:
    if family == "NA":
        return {"CH3": 2, "CH2": carbons - 2}
    if family == "IA":
        return {"CH3": 3, "CH2": carbons - 4, "CH": 1}
    if family == "CA":
        return {"CH3": 1, "CH2": carbons - 2, "CH": 1}
    if family == "DC":
        return {"CH2": 8, "CH": 2} if carbons == 10 else {"CH3": 1, "CH2": carbons - 4, "CH": 3}
    if family == "TE":
        rest = {"CH2": carbons - 8} if carbons <= 10 else {"CH3": 1, "CH2": carbons - 10, "CH": 1}
        return {"ACH": 4, "ACCH2": 2, **rest}
    if family == "NP":
        chain = {10: {"ACH": 8}, 11: {"ACCH3": 1}}.get(carbons, {"ACCH2": 1, "CH2": carbons - 12, "CH3": 1})
        return {"ACH": 7, "AC": 2} | chain
    if carbons == 7:
        return {"ACH": 5, "ACCH3": 1}
    return {"ACH": 5, "ACCH2": 1, "CH2": carbons - 8, "CH3": 1}


def hydrogens(counts: dict[str, int]) -> int:
    return sum(_HYDROGENS[group] * count for group, count in counts.items())


def unifac_columns(counts: dict[str, int]) -> dict[str, float]:
    """The molecule's volume, and its surface area in each main group."""
    columns = dict.fromkeys(("unifac_r", "unifac_q_ch2", "unifac_q_ach", "unifac_q_acch2"), 0.0)
    for group, count in counts.items():
        volume, area, main = SUBGROUPS[group]
        columns["unifac_r"] += count * volume
        columns[f"unifac_q_{main}"] += count * area
    return columns


def parachor(family: str, carbons: int) -> float:
    """(mN/m)^¼ cm³/mol."""
    return _PARACHOR_OF_C7[family] + CH2_PARACHOR * (carbons - 7)
