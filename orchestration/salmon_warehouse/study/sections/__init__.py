"""The study file's sections, one module per subject."""
