"""Thermal conductivity, one module per model."""
