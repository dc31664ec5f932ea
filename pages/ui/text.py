"""Keeps text as text, wherever it came from: in Markdown and in a plot."""

import re

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
# Streamlit finds addresses, emoji and icons after Markdown's escapes are gone; an invisible joiner breaks them up.
_MAGIC = re.compile(r"(:(?=\S)|@|www(?=\.)|-(?=[->])|<(?=[-=])|[>~](?==))", re.IGNORECASE)


def for_markdown(text: str) -> str:
    return _PUNCTUATION.sub(r"\\\1", _MAGIC.sub("\\1\u2060", " ".join(text.split())))


def for_plot(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("%{", "%\u2060{")
