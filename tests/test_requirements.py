import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def pins(file_name):
    lines = (ROOT / file_name).read_text().splitlines()
    return [Requirement(line) for line in lines if not line.startswith("#")]


@pytest.mark.parametrize(
    ("file_name", "wanted"),
    [
        ("requirements.txt", PROJECT["dependencies"]),
        ("requirements-dev.txt", PROJECT["dependencies"] + PROJECT["optional-dependencies"]["dev"]),
    ],
)
def test_every_dependency_is_pinned(file_name, wanted):
    versions = {pin.name: str(pin.specifier).removeprefix("==") for pin in pins(file_name)}

    for requirement in map(Requirement, wanted):
        version = versions.get(canonicalize_name(requirement.name))
        assert version, f"{requirement} is not in {file_name}: run scripts/pin"
        assert version in requirement.specifier, f"{requirement} is out of date: run scripts/pin"


def test_tests_run_on_the_versions_that_users_get():
    assert set(pins("requirements.txt")) <= set(pins("requirements-dev.txt"))
