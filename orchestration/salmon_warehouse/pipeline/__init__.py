"""The steps of a refresh, and the quick runner behind `check` and `estimate`."""
