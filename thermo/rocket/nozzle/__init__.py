"""The shape of the chamber and the nozzle."""
