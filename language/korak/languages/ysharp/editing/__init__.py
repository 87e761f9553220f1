"""Ysharp in an editor."""
