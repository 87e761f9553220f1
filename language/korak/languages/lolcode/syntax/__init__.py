"""LOLCODE's words and grammar."""
