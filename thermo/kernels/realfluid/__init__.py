"""Extended corresponding states on propane (Fan and Yu, 2006; Ely and Hanley, 1981)."""
