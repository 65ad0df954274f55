"""Cohort reconstruction of tagged fish."""
