"""Keeps text as text in a plot, where Plotly would read tags and templates."""


def for_plot(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("%{", "%\u2060{")
