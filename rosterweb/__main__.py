"""The `rosterweb` command: every management command, under the project's settings."""

import os
import sys

from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rosterweb.settings")
    execute_from_command_line(["rosterweb", *sys.argv[1:]])


if __name__ == "__main__":
    main()
