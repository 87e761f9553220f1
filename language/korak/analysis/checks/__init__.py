"""One check a file. Each reads facts that inference found and reports on them."""
