"""The worked examples and guided labs of the home page, each a link."""

from typing import NamedTuple


class Example(NamedTuple):
    page: str
    title: str
    query: dict[str, str]


NEW_ENGINE = Example("rocket_engine", "Design your own engine", {"view": "design", "engine": "new"})
EXAMPLES = (
    Example("liquid_properties", "Kerosene on a cold day", {"fuel": "jp-8", "T": "233.15"}),
    Example(
        "liquid_properties", "Viscosity across the families", {"view": "families", "property": "viscosity", "T": "300"}
    ),
    Example("liquid_properties", "Jet A against its measurements", {"fuel": "jet-a"}),
    Example("liquid_properties", "Jet A blended with HEFA", {"fuel": "jet-a", "blend_with": "hefa"}),
    Example("interface_equilibrium", "A surface past its bubble point", {"fuel": "heptane-decane", "T": "400"}),
    Example("interface_equilibrium", "Boiling points of three species", {"view": "maps"}),
    Example("interface_equilibrium", "An azeotrope, by UNIFAC", {"view": "binary", "activity": "unifac"}),
    Example(
        "interface_equilibrium",
        "Inside an evaporating droplet",
        {"view": "droplet", "fuel": "heptane-decane", "model": "finite"},
    ),
    Example("supercritical_fuel", "RP-3 against its measured densities", {"fuel": "rp-3"}),
    Example("supercritical_fuel", "A sonic flow meter for hot kerosene", {"fuel": "rp-3", "view": "sonic", "T": "700"}),
    NEW_ENGINE,
    Example("rocket_engine", "RS-25, ideal against published", {"engine": "rs-25"}),
    Example("rocket_engine", "Cooling a kerosene engine", {"engine": "merlin-1d", "view": "cooling"}),
    Example("rocket_engine", "Soot in a gas generator", {"engine": "f-1", "mixture_ratio": "0.35", "area_ratio": "10"}),
    Example("rocket_engine", "A vacuum nozzle at sea level", {"engine": "j-2x", "view": "altitude"}),
)


class Lab(NamedTuple):
    example: Example
    question: str
    look_for: str


LABS = (
    Lab(
        Example(
            "rocket_engine", "Why hydrogen engines run rich", {"engine": "rs-25", "mixture_ratio": "7.94", "pin": "v=1"}
        ),
        "Hydrogen burns hottest near O/F 7.9. Why does RS-25 run at 6?",
        "The case opens at 7.9, pinned. Lower O/F to 6, then to 5, and compare chamber temperature, molar "
        "mass and Isp with "
        "the pin. Exhaust speed goes as the square root of T/M: which of the two falls faster? Why stop at 6?",
    ),
    Lab(
        Example("rocket_engine", "Shifting against frozen flow", {"engine": "raptor", "view": "freezing"}),
        "How much Isp comes from reactions that happen in the nozzle?",
        "Find the O/F at which the curves lie farthest apart, and see where each peaks. Then lower the "
        "chamber pressure "
        "to 1 MPa. Under 'Along the nozzle', watch what becomes of OH, H and CO.",
    ),
    Lab(
        Example(
            "interface_equilibrium",
            "What leaves a droplet first",
            {"view": "droplet", "fuel": "mass~NA7-34_NA12-33_NA16-33~Three alkanes", "gas_T": "600"},
        ),
        "Does a droplet distil, lightest species first?",
        "Match each step in the surface temperature to a species running out. Pin the case and switch to finite "
        "diffusion: why does heptane now last to the end? Raise the guard margin until the guard acts.",
    ),
    Lab(
        Example(
            "supercritical_fuel",
            "Pseudo-boiling in a cooling channel",
            {"view": "heating", "fuel": "rp-3", "T": "625", "P": "2800000"},
        ),
        "Above its critical pressure a fuel cannot boil. What happens in its place?",
        "Move the temperature through the peak in cp, and watch viscosity and conductivity. Raise the "
        "pressure until the "
        "peak fades; then lower it to 2 MPa. At which pressure would you run a cooling jacket?",
    ),
    Lab(
        Example(
            "liquid_properties", "Designing a surrogate", {"view": "surrogate", "target": "jet-a", "components": "1"}
        ),
        "How few species can stand in for the dozens in Jet A?",
        "Raise the number of components from 1 to 4, and note which misses shrink at each step. Why can one "
        "species never "
        "match the distillation curve? Make the result the present fuel, and compare its droplet with Jet A's.",
    ),
)
