"""Ratios measured in one run. See docs/speed.md."""
