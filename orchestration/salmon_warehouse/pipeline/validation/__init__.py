"""Validate with Great Expectations."""
