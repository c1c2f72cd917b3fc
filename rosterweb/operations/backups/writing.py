import gzip
import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from django.conf import settings
from django.db import connection, transaction

from rosterweb.operations.backups.tables import FORMAT, own_apps, tables_after
from rosterweb.operations.schema import read_schema
from rosterweb.refusal import Refusal


def write_backup(target: IO[bytes]) -> int:
    """Returns the number of rows. The installation may be in use meanwhile."""
    loader = read_schema().loader
    applied = sorted(key for key in loader.applied_migrations if key[0] in own_apps())
    if not applied:
        raise Refusal("There is no database here. Check ROSTERWEB_DATA_DIR and DATABASE_URL.")
    if not set(applied) <= loader.graph.nodes.keys():
        raise Refusal("The database is from a later release. Back it up with that release.")
    count = 0
    with _one_moment(), gzip.open(target, "wt", encoding="utf-8", compresslevel=4) as lines:

        def write(value: object) -> None:
            lines.write(json.dumps(value, default=str, separators=(",", ":")) + "\n")

        write({"rosterweb_backup": FORMAT, "migrations": applied})
        for label, model in tables_after(loader, applied).items():
            columns = [field.attname for field in model._meta.fields]
            write({"table": label, "columns": columns})
            for row in model._base_manager.order_by("pk").values_list(*columns).iterator(100):
                write(row)
                count += 1
        write({"rows": count})
    return count


@contextmanager
def _one_moment() -> Iterator[None]:
    """Every table is read as it stood at one moment, and writers are not kept waiting."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
        return
    with TemporaryDirectory(dir=settings.DATA_DIR) as scratch:
        live, copy = connection.settings_dict["NAME"], str(Path(scratch, "copy.sqlite3"))
        with closing(sqlite3.connect(copy)) as destination:
            connection.connection.backup(destination)
        try:
            connection.close()
            connection.settings_dict["NAME"] = copy
            yield
        finally:
            connection.close()
            connection.settings_dict["NAME"] = live
