"""What Bosscript's values do while a program runs."""
