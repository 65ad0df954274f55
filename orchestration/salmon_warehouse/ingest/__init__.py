"""Get each input file's bytes into a raw text table."""
