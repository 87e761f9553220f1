"""The files in sight, how they import each other, and their diagnostics."""
