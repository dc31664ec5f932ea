from hypothesis import HealthCheck, settings

# Seeded, so that a failure repeats; no deadline, since the first example may compile a kernel.
settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=150, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")
