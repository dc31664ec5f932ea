"""Engine files."""
