"""Tables of water analyses: reading them as people save them, and adding the properties."""
