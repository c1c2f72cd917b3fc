"""How far the database has been migrated."""

from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from rosterweb.refusal import Refusal


def read_schema() -> MigrationExecutor:
    try:
        return MigrationExecutor(connection)
    except OperationalError as error:
        raise Refusal(f"The database cannot be opened: {str(error).strip()}") from error


def needs_migrating() -> bool:
    executor = read_schema()
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))
