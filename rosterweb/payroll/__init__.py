"""What a period pays, and closing it so that its export never changes."""
