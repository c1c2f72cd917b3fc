"""The web application. Each package imports only those listed before it in INSTALLED_APPS."""
