"""A whole installation on one machine: prepare it, start its processes and watch over them."""

import http.client
import os
import socket
import time
from collections.abc import Callable
from contextlib import closing
from typing import NoReturn

from django.conf import settings
from django.core.management import call_command
from django.db import connection

from rosterweb.accounts.first_admin import first_admin_link, has_no_users, needs_key
from rosterweb.demo.people import describe_sign_in
from rosterweb.demo.seeding import add_medical_ward, lacks_medical_ward
from rosterweb.operations import programs
from rosterweb.operations.claims import claim_data_dir, claim_port, open_port
from rosterweb.operations.schema import needs_migrating
from rosterweb.operations.static_files import prepare_static_files
from rosterweb.operations.supervisor import Service, Supervisor
from rosterweb.refusal import Refusal

Report = Callable[[str], None]


def serve(host: str, port: int, *, demo: bool, workers: bool, report: Report) -> NoReturn:
    """Serve until an exception, such as KeyboardInterrupt, ends it."""
    address = f"http://{host}:{port}/"
    with (
        claim_data_dir(settings.DATA_DIR, address),
        claim_port(host, port) as listener,
        Supervisor(programs.environment(), report) as supervisor,
    ):
        report(f"Data is kept in {settings.DATA_DIR}")
        if os.geteuid() == 0:
            report("Running as root. For real use, run Rosterweb as a user of its own.")
        _migrate(report)
        prepare_static_files()
        if demo and has_no_users():
            _seed_demo(supervisor, report)
        elif demo and lacks_medical_ward():
            report("Adding the medical ward to the demo")
            add_medical_ward()
        if has_no_users():
            link = first_admin_link() if needs_key() else address
            report(f"There are no users yet. Open {link} to create the first admin.")
        elif demo and (sign_in := describe_sign_in()):
            report(sign_in)
        connection.close()

        _start_web_server(supervisor, listener)
        # A worker for each queue, so that a short task never waits behind a solve.
        for name, queue in programs.QUEUES.items() if workers else ():
            supervisor.keep_running(Service(f"{name} worker", programs.worker_command(queue)))
        report(f"Rosterweb is ready at {address} (Ctrl-C stops it)")
        while True:
            supervisor.restart_dead()
            time.sleep(0.25)


def _migrate(report: Report) -> None:
    if needs_migrating():
        report("Bringing the database up to date")
        call_command("migrate", interactive=False, verbosity=0)


def _seed_demo(supervisor: Supervisor, report: Report) -> None:
    report("Making the demo ward. Compiling the search for its roster can take a minute.")
    # In a child, because a signal would have to wait for the compiler.
    if not supervisor.run(Service("demo", programs.management_command("seed_demo"))):
        raise Refusal("The demo ward could not be made. The reason is above.")


def _start_web_server(supervisor: Supervisor, listener: socket.socket) -> None:
    open_port(listener)
    web = Service("web server", programs.web_command(listener.fileno()), (listener.fileno(),))
    supervisor.keep_running(web)
    while not _answers(*listener.getsockname()):
        if web.process and web.process.poll() is not None:
            raise Refusal("The web server could not start. The reason is above.")


def _answers(host: str, port: int) -> bool:
    host = "127.0.0.1" if host == "0.0.0.0" else host
    try:
        with closing(http.client.HTTPConnection(host, port, timeout=5)) as client:
            client.request("GET", "/healthz", headers={"Host": "localhost"})
            client.getresponse().read()
    except (OSError, http.client.HTTPException):
        time.sleep(0.1)
        return False
    return True
