"""What the checker knows of Bosscript."""
