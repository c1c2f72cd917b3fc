import os
import re
import subprocess
import sys

from django.conf import settings

from tests.deployment.test_serve import READY, fetch
from tests.processes import running
from tests.servers import free_port


def test_the_wheel_gives_a_command_that_serves_outside_the_checkout(tmp_path):
    build = [
        sys.executable,
        "-m",
        "hatchling",
        "build",
        "--target",
        "wheel",
        "--directory",
        tmp_path,
    ]
    subprocess.run(build, cwd=settings.BASE_DIR, check=True)
    (wheel,), site = tmp_path.glob("*.whl"), tmp_path / "site"
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--target", site]
    subprocess.run([*install, wheel], check=True)
    port = free_port()
    unset = ("DJANGO_SETTINGS_MODULE", "DATABASE_URL", "ROSTERWEB_DATA_DIR")
    environment = {name: value for name, value in os.environ.items() if name not in unset}
    environment |= {"PYTHONPATH": str(site), "PORT": str(port), "XDG_DATA_HOME": str(tmp_path)}
    command = [site / "bin" / "rosterweb", "serve", "--no-workers"]

    with running(command, tmp_path / "log", environment, cwd=tmp_path) as server:
        server.wait_for_output(READY, seconds=120)
        page = fetch(port, "/").body.decode()
        assets = re.findall(r'(?:href|src)="(/static/[^"#]+)', page)

        assert len(assets) > 4
        assert all(fetch(port, asset).body for asset in assets)
    assert (tmp_path / "rosterweb" / "rosterweb.sqlite3").exists()
