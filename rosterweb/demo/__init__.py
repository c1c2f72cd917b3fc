"""A ward of made-up people, to try Rosterweb on."""
