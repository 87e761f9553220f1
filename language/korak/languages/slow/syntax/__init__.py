"""Slow's words and grammar."""
