"""What each file declares, read from its syntax alone."""
