"""What happens as the server starts."""

import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module

import streamlit as st
from streamlit import delta_generator

from pages.ui.web import warming


def address() -> str:
    host = st.get_option("server.address")
    host = "localhost" if host in (None, "", "0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    return f"{scheme}://{host}:{st.get_option('server.port')}/{st.get_option('server.baseUrlPath').strip('/')}"


def _prepare_first_run() -> None:
    """Streamlit's first element makes `inspect` look at every module. With the solvers loaded, that takes half a
    second.
    """
    import_module("pages.ui.frame.mount")
    getattr(delta_generator, "_maybe_print_use_warning", lambda: None)()


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    _prepare_first_run()
    warming.imports()
    if not st.get_option("server.headless"):  # Streamlit opens a browser only for an app without routes
        threading.Thread(target=webbrowser.open, args=(address(),), daemon=True).start()
    yield
