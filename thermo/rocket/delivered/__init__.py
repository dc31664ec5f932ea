"""What an engine really delivers: the losses in its nozzle, and the cycle that feeds it."""
