"""Slow in an editor."""
