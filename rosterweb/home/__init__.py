"""The pages that tie the rest together: home and navigation."""
