"""Viscosity, one module per model."""
