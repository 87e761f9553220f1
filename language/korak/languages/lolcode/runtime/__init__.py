"""LOLCODE's values, and what its compiled code calls."""
