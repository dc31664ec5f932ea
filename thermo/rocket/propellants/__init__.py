"""What goes into an engine: reactants by name, the NASA Glenn database, and thermo.inp."""
