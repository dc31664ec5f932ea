"""Physical constants, SI."""

GAS_CONSTANT = 8314.462618  # J/(kmol K), CODATA 2018
STANDARD_GRAVITY = 9.80665  # m/s²
ATMOSPHERE = 101_325.0  # Pa
REFERENCE_TEMPERATURE = 298.15  # K
AIR_MOLAR_MASS = 28.96  # kg/kmol

ELEMENTS = ("C", "H", "O", "N")
ATOMIC_MASSES = (12.0107, 1.00794, 15.9994, 14.0067)  # kg/kmol, those of the NASA Glenn database
