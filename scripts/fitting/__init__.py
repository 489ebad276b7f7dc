"""The fits behind the tables named fit_*.csv. `python -m scripts.fit` runs them."""
