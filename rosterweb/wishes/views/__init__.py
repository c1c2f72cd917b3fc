"""The wishes section's pages."""
