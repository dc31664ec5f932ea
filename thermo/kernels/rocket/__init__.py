"""Chemical equilibrium and nozzle flow, after Gordon and McBride, NASA RP-1311 (1994)."""
