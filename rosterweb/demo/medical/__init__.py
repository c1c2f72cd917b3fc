"""The demo's second ward: an English medical ward on long days and nights."""
