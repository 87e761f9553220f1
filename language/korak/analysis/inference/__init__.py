"""Follows the flow of one unit, working out types and constants and finding faults."""
