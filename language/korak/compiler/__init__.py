"""Links a program's files and lowers their trees to Python `ast`."""
