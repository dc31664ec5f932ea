"""Two instances behind the nginx configuration that we ship."""

import html
import os
import shutil

import pytest
from playwright.sync_api import expect

from benchmarks import load
from tests.browsing import download, metric, type_value
from tests.servers import ROOT, dashboard, fetch, free_port, running

TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


@pytest.fixture
def nginx():
    found = shutil.which("nginx", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
    if found is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("nginx is not installed.")
    return found


def test_a_student_whose_instance_dies_gets_the_same_case_back(nginx, visitor, compiled, tmp_path):
    with dashboard() as (first, one), dashboard() as (second, two):
        port = free_port()
        shipped = (
            (ROOT / "deploy/nginx.conf").read_text(encoding="utf-8").replace("listen 8080", f"listen 127.0.0.1:{port}")
        )
        shipped = shipped.replace("127.0.0.1:8501", first.removeprefix("http://")).replace(
            "127.0.0.1:8502", second.removeprefix("http://")
        )
        paths = "".join(f"{name}_temp_path {tmp_path};" for name in TEMPORARY)
        marked = shipped.replace("access_log off;", "access_log off; add_header X-Instance $upstream_addr always;")
        (tmp_path / "nginx.conf").write_text(
            f"daemon off; master_process off; pid {tmp_path}/pid; events {{}} http "
            f"{{ access_log off; {paths}\n{marked} }}"
        )
        url = f"http://127.0.0.1:{port}"
        with running([nginx, "-e", f"{tmp_path}/errors", "-c", f"{tmp_path}/nginx.conf"], f"{url}/_stcore/health"):
            page = visitor(f"{url}/rocket_engine?v=1&engine=raptor")
            type_value(page, "O/F by mass", 3.21)
            page.wait_for_url(lambda address: "mixture_ratio=3.21" in address)
            assert '"mixtureRatio": 3.21' in download(page, "This engine as JSON")
            assert f'href="{page.url}"' in html.unescape(
                fetch(page.url.replace("/rocket_engine", "/api/rocket_engine.html"))[1]
            )
            link, isp = page.url, metric(page, "Ideal vacuum Isp").text_content()
            (instance,) = {page.request.get(f"{url}/_stcore/health").headers["x-instance"] for _ in range(8)}
            doomed = one if first.endswith(instance) else two
            doomed.kill()
            doomed.wait()
            assert '"mixtureRatio": 3.21' in download(page, "This engine as JSON")
            type_value(page, "Area ratio", 50)
            page.wait_for_url(lambda address: "area_ratio=50" in address)
            page.go_back()
            page.reload()
            expect(metric(page, "Ideal vacuum Isp")).to_have_text(isp)
            assert page.url == link


def test_visitors_at_once_each_see_their_own_case(compiled):
    with dashboard() as (url, server):
        outcome = load.run(url, server.pid, visitors=8, seconds=3.0, period=1.2)
    assert len(outcome.latencies) >= 8 and not outcome.faults
