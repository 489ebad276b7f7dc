"""Density, heat capacity, enthalpy and entropy, all from one Gibbs energy."""
