"""Labs: their files, their checks, and their steps on the page. docs/teaching.md describes the format."""
