"""docker-compose.yml without Docker: its own commands and settings, as processes on loopback."""

import http.client
import os
import re
import subprocess
import sys
from contextlib import ExitStack, closing
from itertools import count
from urllib.parse import urlencode

from django.conf import settings
from django.test import Client
from ruamel.yaml import YAML

from tests.processes import running, wait_until
from tests.servers import free_port

COMPOSE_FILE = settings.BASE_DIR / "docker-compose.yml"
SERVICES = YAML(typ="safe").load(COMPOSE_FILE)["services"]
SITE = "roster.example.org"
CSRF_TOKEN = "a" * 32


class Stack(ExitStack):
    def __init__(self, folder, database, redis, smtp_port):
        super().__init__()
        self.database, self.redis, self.port = database, redis, free_port()
        self._folder, self._numbers = folder, count()
        self._addresses = {
            "db:5432": f"127.0.0.1:{database.port}",
            "redis:6379": f"127.0.0.1:{redis.port}",
            "127.0.0.1:8000": f"127.0.0.1:{self.port}",
        }
        self._dot_env = {
            "ROSTERWEB_URL": f"https://{SITE}",
            "SECRET_KEY": settings.SECRET_KEY,
            "POSTGRES_PASSWORD": database.password,
            "EMAIL_URL": f"smtp://127.0.0.1:{smtp_port}",
            "ROSTERWEB_SOLVER_THREADS": "1",
        }

    def start(self, service):
        log = self._folder / f"{service}-{next(self._numbers)}.log"
        command = self._native(SERVICES[service]["command"])
        return self.enter_context(running(command, log, self._environment(service)))

    def run(self, service, command):
        options = {"cwd": settings.BASE_DIR, "capture_output": True, "text": True}
        return subprocess.run(self._native(command), env=self._environment(service), **options)

    def wait_until_healthy(self, service):
        check = SERVICES[service]["healthcheck"]["test"][1:]
        wait_until(lambda: self.run(service, check).returncode == 0, seconds=300)

    def request(self, path, user=None, fields=None, scheme="https"):
        """As the TLS proxy would pass it on."""
        headers = {
            "Host": SITE,
            "X-Forwarded-Proto": scheme,
            "Origin": f"https://{SITE}",
            "Cookie": f"csrftoken={CSRF_TOKEN}; sessionid={user and user.session}",
            "X-CSRFToken": CSRF_TOKEN,
            "Content-Type": "application/x-www-form-urlencoded",
        }
        method, body = ("GET", None) if fields is None else ("POST", urlencode(fields))
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=30)) as server:
            server.request(method, path, body, headers)
            response = server.getresponse()
            response.text = response.read().decode()
            return response

    def _native(self, command):
        program = {"rosterweb": [sys.executable, "-m", "rosterweb"], "python": [sys.executable]}
        return [*program[command[0]], *map(self._local, command[1:])]

    def _environment(self, service):
        given = {
            name: re.sub(
                r"\$\{(\w+):[-?].*?\}", lambda found: self._dot_env.get(found[1], ""), value
            )
            for name, value in SERVICES[service]["environment"].items()
        }
        # What the image and a container of its own would give.
        container = {
            "DJANGO_SETTINGS_MODULE": "rosterweb.settings",
            "ROSTERWEB_DATA_DIR": str(self._folder / service),
            "PORT": str(self.port),
        }
        return os.environ | container | {name: self._local(value) for name, value in given.items()}

    def _local(self, text):
        for address, local in self._addresses.items():
            text = text.replace(address, local)
        return text


def signed_in(user):
    client = Client()
    client.force_login(user)
    user.session = client.session.session_key
    return user
