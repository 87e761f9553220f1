"""Text as files and editors hold it: decoding, lines and positions."""
