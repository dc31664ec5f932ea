"""The ideal engine: one solution, sweeps of many, and thrust in an atmosphere."""
