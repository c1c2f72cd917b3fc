"""What nurses ask for: wishes and leave."""
