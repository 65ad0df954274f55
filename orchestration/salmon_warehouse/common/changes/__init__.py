"""What changed between refreshes, and what that moved, in a few sentences."""
