"""LOLCODE in an editor."""
