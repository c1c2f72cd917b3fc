"""PostgreSQL and Redis servers of the tests' own, on loopback."""

import os
import secrets
import shutil
import socket
import subprocess
import time
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg2
import pytest


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def find_program(name, *more_folders):
    if path := shutil.which(
        name, path=os.pathsep.join([*map(str, more_folders), os.environ["PATH"]])
    ):
        return path
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


class PostgreSQL:
    """Has the user and the empty database `rosterweb`."""

    def __init__(self, folder):
        self._bin = Path(find_program("initdb", *Path("/usr/lib/postgresql").glob("*/bin"))).parent
        self._folder, self.port, self.password = folder, free_port(), secrets.token_hex(8) + "@/"
        self.url = f"postgres://rosterweb@127.0.0.1:{self.port}/rosterweb"
        # PostgreSQL refuses to run as root.
        self._user = "nobody" if os.geteuid() == 0 else None
        (folder / "password").write_text(self.password)
        if self._user:
            shutil.chown(folder, self._user)
        options = ("--auth=scram-sha-256", "--pwfile=password", "--no-sync", "--no-locale")
        self._run("initdb", "data", "--username=rosterweb", "--encoding=UTF8", *options)

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -c unix_socket_directories= -c fsync=off"
        self._run("pg_ctl", "start", "--pgdata=data", "--log=log", f"--options={options}")

    def create_database(self):
        address = {"host": "127.0.0.1", "port": self.port, "dbname": "postgres"}
        with closing(psycopg2.connect(user="rosterweb", password=self.password, **address)) as link:
            link.autocommit = True
            link.cursor().execute("CREATE DATABASE rosterweb")

    def crash(self):
        self._run("pg_ctl", "stop", "--pgdata=data", "--mode=immediate")

    def _run(self, program, *arguments):
        subprocess.run(
            [self._bin / program, *arguments],
            cwd=self._folder,
            user=self._user,
            env={"PGPASSWORD": self.password, "LC_ALL": "C"},
            stdout=subprocess.DEVNULL,
            check=True,
        )


@contextmanager
def postgresql():
    with TemporaryDirectory() as folder:
        server = PostgreSQL(Path(folder))
        server.start()
        try:
            server.create_database()
            yield server
        finally:
            server.crash()


class Redis:
    """Forgets everything when it stops."""

    def __init__(self):
        self._program, self.port = find_program("redis-server"), free_port()
        self._process = None

    def start(self):
        command = [self._program, "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self._process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        while self._process.poll() is None:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", self.port)) == 0:
                    return
            time.sleep(0.02)
        raise OSError("Redis did not start")

    def crash(self):
        self._process.kill()
        self._process.wait()


@contextmanager
def redis():
    server = Redis()
    server.start()
    try:
        yield server
    finally:
        server.crash()
