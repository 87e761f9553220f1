"""Ysharp's words and grammar."""
