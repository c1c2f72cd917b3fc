from django.db import connection


def test_it_answers_strangers(client, db):
    assert client.get("/healthz").status_code == 200


def test_a_database_without_its_tables_is_not_ready(client, db):
    with connection.cursor() as cursor:
        cursor.execute("ALTER TABLE wards_ward RENAME TO moved_away")

    assert client.get("/healthz").status_code == 503
