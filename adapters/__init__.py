"""Brine in other libraries' terms: `thermo`, `coolprop`, `iapws` and `tespy`. Importing one changes nothing."""
