"""Invents positions for a network that has only connections. The entry point is `sketching.sketched`."""
