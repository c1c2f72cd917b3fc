"""What must hold on every route, found by walking the URL table."""
