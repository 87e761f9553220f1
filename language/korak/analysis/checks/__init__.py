"""Turns the faults that inference found into words and fixes. No check infers anything."""
