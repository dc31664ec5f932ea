"""A droplet that heats and evaporates."""
