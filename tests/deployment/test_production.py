import re
import subprocess
import sys

from django.conf import settings

from rosterweb.accounts.models import User
from tests.deployment.stack import COMPOSE_FILE, SERVICES, SITE


def test_the_compose_file_fits_the_compose_schema():
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "compose-spec"]

    done = subprocess.run([*check, COMPOSE_FILE], capture_output=True, text=True)

    assert done.returncode == 0, done.stdout


def test_every_service_has_a_health_check_and_no_secret_has_a_default():
    assert all("healthcheck" in service for service in SERVICES.values())
    secrets = [
        value
        for service in SERVICES.values()
        for name, value in service.get("environment", {}).items()
        if "PASSWORD" in name or "SECRET" in name
    ]
    assert secrets
    assert all(re.fullmatch(r"\$\{\w+:\?.*\}", value) for value in secrets)


def test_the_image_copies_only_what_exists_and_does_not_run_as_root():
    lines = (settings.BASE_DIR / "Dockerfile").read_text().splitlines()
    copied = {name for line in lines if line.startswith("COPY") for name in line.split()[1:-1]}
    admitted = re.findall(r"^!(.+)", (settings.BASE_DIR / ".dockerignore").read_text(), re.M)

    assert copied == set(admitted)
    assert all((settings.BASE_DIR / name).exists() for name in copied)
    assert "USER 10001" in lines


def test_the_deployment_check_is_clean(stack):
    done = stack.run("web", ["rosterweb", "check", "--deploy", "--fail-level", "WARNING"])

    assert done.returncode == 0, done.stderr


def test_only_the_health_check_works_without_tls(stack):
    stack.wait_until_healthy("web")

    assert stack.request("/", scheme="http").headers["Location"] == f"https://{SITE}/"
    assert "max-age" in stack.request("/").headers["Strict-Transport-Security"]


def test_the_first_admin_needs_the_link_from_the_log(stack):
    link = re.search(rf"https://{SITE}(\S+)", stack.web.output)[1]
    fields = {"username": "first"} | dict.fromkeys(("password1", "password2"), "a made-up password")
    assert stack.request(link.partition("?")[0], fields=fields).status == 403

    welcomed = stack.request(link, fields=fields)

    assert User.objects.get().is_superuser
    assert all("Secure" in cookie for cookie in welcomed.headers.get_all("Set-Cookie"))


def test_a_worker_is_healthy_only_while_it_runs(stack):
    assert stack.run("mail", SERVICES["mail"]["healthcheck"]["test"][1:]).returncode == 1

    stack.start("mail")

    stack.wait_until_healthy("mail")


def test_an_oversized_upload_is_refused_before_it_is_read(client):
    reply = client.post("/accounts/login/", CONTENT_LENGTH=str(10**9))

    assert reply.status_code == 413
