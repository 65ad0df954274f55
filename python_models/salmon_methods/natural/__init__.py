"""Natural-origin fish."""
