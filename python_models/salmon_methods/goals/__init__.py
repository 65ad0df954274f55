"""Spawner-recruit curves and escapement goals."""
