"""How many planted mistakes the checker finds, and whether it blames a correct program."""
