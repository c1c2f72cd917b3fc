"""Backups that any later release can restore, into SQLite or PostgreSQL.

A backup is gzipped JSON, one value a line: a header with the migrations that were applied, then
for each table an object that names it and an array for each row, and last the count of rows.
"""
