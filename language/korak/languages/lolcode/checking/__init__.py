"""What the checker knows of LOLCODE."""
