"""Tokens, the tree that all languages share, recovering parsers and reparsing."""
