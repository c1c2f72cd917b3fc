"""Running an installation: the server, its workers and its health."""
