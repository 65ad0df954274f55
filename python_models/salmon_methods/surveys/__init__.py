"""Carcass surveys and scale ages."""
