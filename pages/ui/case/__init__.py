"""A case: the inputs of a page, their units, and their links."""
