"""What the checker knows of Slow."""
