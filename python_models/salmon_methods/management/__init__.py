"""Abundance forecasts and control rules."""
