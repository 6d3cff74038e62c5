"""The network, and what can be said of one without drawing it."""
