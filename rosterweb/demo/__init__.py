"""Two wards of made-up people, to try Rosterweb on."""
