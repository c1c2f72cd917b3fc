"""A person who leaves: ending their work and access, giving them their data, and erasing it."""
