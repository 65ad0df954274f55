"""The kinds of input, one module per subject. Each has `KINDS`."""
