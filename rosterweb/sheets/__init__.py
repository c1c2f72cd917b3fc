"""Spreadsheets in and out. An import is read into cells, understood as records, then applied."""
