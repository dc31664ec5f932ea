"""A class on one instance: visitors that speak Streamlit's websocket protocol, on loopback, for a bounded time.

Usage: python -m benchmarks.load [--visitors 30] [--seconds 300] [--heavy]
"""

import argparse
import asyncio
import itertools
import random
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

import numpy as np
from streamlit.proto.Alert_pb2 import Alert
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from pages.ui import link
from pages.ui.text import for_markdown
from pages.views import interface, liquid, rocket, supercritical
from tests.servers import dashboard
from thermo import warmup
from thermo.checks import Limits

PAGES = {page.name: page for page in (liquid.PAGE, interface.PAGE, supercritical.PAGE, rocket.PAGE)}
# Each page's opening link; the input behind its first slider; and that slider's range and unit
_PLANS = (
    ("liquid_properties", {"fuel": "jet-a"}, "T", (250.0, 450.0), 1.0),
    ("interface_equilibrium", {"fuel": "jet-a"}, "T", (300.0, 600.0), 1.0),
    ("supercritical_fuel", {"fuel": "jet-a"}, "T", (300.0, 740.0), 1.0),
    ("rocket_engine", {"engine": "rs-25"}, "chamber_pressure", (2.0, 30.0), 1e6),
)
# The heaviest requests that the pages allow; the last input is changed each time, so that no cache can help.
_HEAVY = (
    (
        "liquid_properties",
        {"view": "surrogate", "components": "6", "target": "present", "fuel": "jet-a", "blend_with": "jp-5"},
        "blend_share",
        (0.1, 0.9),
    ),
    (
        "rocket_engine",
        {"engine": "f-1", "view": "trades", "map_points": "120", "chamber": "ratio"},
        "area_ratio",
        (100.0, 300.0),
    ),
    (
        "interface_equilibrium",
        {"view": "droplet", "fuel": "jet-a", "model": "finite", "activity": "unifac"},
        "gas_T",
        (1500.0, 2000.0),
    ),
    (
        "supercritical_fuel",
        {"view": "table", "fuel": "jet-a", "table_T_count": "200", "table_P_count": "50", "table_P_from": "500000"},
        "table_T_to",
        (700.0, 800.0),
    ),
)


@dataclass
class Seen:
    """What one run of a page showed."""

    query: str = ""
    metrics: list[str] = field(default_factory=list)
    slider: str = ""
    errors: list[str] = field(default_factory=list)


@dataclass
class Outcome:
    latencies: list[float] = field(default_factory=list)
    openings: list[float] = field(default_factory=list)
    heavy: list[float] = field(default_factory=list)
    megabytes: list[float] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    samples: list[tuple[str, Seen]] = field(default_factory=list)


async def rerun(socket: ClientConnection, page: str, query: str, slider: tuple[str, float] | None = None) -> Seen:
    request, seen = BackMsg(), Seen(query)
    request.rerun_script.page_name, request.rerun_script.query_string = page, query
    if slider:
        request.rerun_script.widget_states.widgets.add(id=slider[0]).double_array_value.data.append(slider[1])
    await socket.send(request.SerializeToString())
    while True:
        message = ForwardMsg.FromString(await asyncio.wait_for(socket.recv(decode=False), 120.0))
        element, kind = message.delta.new_element, message.delta.new_element.WhichOneof("type")
        if message.HasField("script_finished"):
            return seen
        if message.HasField("page_info_changed"):
            seen.query = message.page_info_changed.query_string
        elif kind == "slider":
            seen.slider = seen.slider or element.slider.id
        elif kind == "metric":
            seen.metrics.append(element.metric.body)
        elif kind == "exception" or (kind == "alert" and element.alert.format == Alert.ERROR):
            seen.errors.append(element.alert.body or "an exception")


def open_socket(url: str) -> connect:
    return connect(url.replace("http", "ws") + "/_stcore/stream", subprotocols=["streamlit"], max_size=None, proxy=None)  # type: ignore[list-item]


async def _visit(url: str, number: int, deadline: float, pause: float, outcome: Outcome) -> None:
    (page, opening, key, (low, high), unit), dice = _PLANS[number % len(_PLANS)], random.Random(number)
    async with open_socket(url) as socket:
        started = time.monotonic()
        seen = await rerun(socket, page, urlencode({"v": "1", **opening}))
        outcome.openings.append(time.monotonic() - started)
        due = time.monotonic() + dice.uniform(0.0, pause)
        for move in itertools.count():
            await asyncio.sleep(max(due - time.monotonic(), 0.0))
            value, started = round(dice.uniform(low, high), 3), time.monotonic()
            seen, due = await rerun(socket, page, seen.query, (seen.slider, value)), due + pause
            outcome.latencies.append(time.monotonic() - started)
            if seen.errors or abs(float(dict(parse_qsl(seen.query))[key]) / (value * unit) - 1.0) > 1e-9:
                outcome.faults.append(f"Visitor {number}, move {move}: {seen.errors or 'another case in the link'}")
            outcome.samples.append((page, seen))
            if due > deadline:
                return


async def _burden(url: str, deadline: float, outcome: Outcome) -> None:
    dice = random.Random(0)
    for page, opening, key, span in itertools.cycle(_HEAVY):
        if (started := time.monotonic()) > deadline:
            return
        async with open_socket(url) as socket:
            seen = await rerun(socket, page, urlencode({"v": "1", **opening, key: f"{dice.uniform(*span):.4f}"}))
        outcome.heavy.append(time.monotonic() - started)
        outcome.faults += seen.errors


async def _watch(pid: int, deadline: float, outcome: Outcome) -> None:
    status = Path(f"/proc/{pid}/status")
    while time.monotonic() < deadline and status.exists():
        outcome.megabytes += [
            int(line.split()[1]) / 1024.0 for line in status.read_text().splitlines() if line.startswith("VmRSS")
        ]
        await asyncio.sleep(1.0)


def _check_numbers(outcome: Outcome) -> None:
    """Every number that a visitor was shown must be that of the visitor's own link, computed afresh here."""
    for name, seen in outcome.samples:
        page = PAGES[name]
        sheet = page.sheet(
            link.decode(page.initial(), parse_qsl(seen.query, keep_blank_values=True), page.implied).case
        )
        if [for_markdown(metric.text(sheet.system)) for metric in sheet.metrics] != seen.metrics:
            outcome.faults.append(f"{name} showed the numbers of another case.")


def run(url: str, pid: int, visitors: int, seconds: float, pause: float = 3.0, heavy: bool = False) -> Outcome:
    outcome, deadline = Outcome(), time.monotonic() + Limits(1, 900, "s").number("seconds", seconds)

    async def everyone() -> None:
        tasks = [
            _visit(url, number, deadline, pause, outcome)
            for number in range(int(Limits(1, 100).number("visitors", visitors)))
        ]
        await asyncio.gather(
            *tasks, _watch(pid, deadline, outcome), *([_burden(url, deadline, outcome)] if heavy else [])
        )

    with ThreadPoolExecutor(1) as pool:  # the caller's thread may have an event loop of its own
        pool.submit(asyncio.run, everyone()).result()
    _check_numbers(outcome)
    return outcome


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, default=30)
    parser.add_argument("--seconds", type=float, default=300.0)
    parser.add_argument(
        "--heavy", action="store_true", help="add a visitor who asks for the heaviest views without a pause"
    )
    options = parser.parse_args()
    warmup.compile_all()
    with dashboard() as (url, server):
        outcome = run(url, server.pid, options.visitors, options.seconds, heavy=options.heavy)
    median, most, worst = 1e3 * np.percentile(outcome.latencies, [50, 95, 100])
    print(f"{len(outcome.latencies)} reruns: median {median:.0f} ms, 95% within {most:.0f} ms, longest {worst:.0f} ms")
    print(f"All opening at once on a fresh server: the last page came after {max(outcome.openings):.1f} s")
    print(
        "Memory in each fifth of the run [MB]:",
        *(f"{part.max():.0f}" for part in np.array_split(np.array(outcome.megabytes), 5)),
    )
    if outcome.heavy:
        print(f"{len(outcome.heavy)} heavy requests, the longest {max(outcome.heavy):.1f} s")
    print(f"{len(outcome.faults)} faults", *outcome.faults[:5], sep="\n")
    raise SystemExit(bool(outcome.faults))


if __name__ == "__main__":
    main()
