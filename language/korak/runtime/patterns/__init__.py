"""Regular expressions in Java's dialect."""
