"""Markov chain Monte Carlo, apart from any model."""
