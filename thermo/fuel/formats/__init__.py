"""Fuel files: tables, JSON and the presets. Nothing else in `thermo.fuel` imports from here."""
