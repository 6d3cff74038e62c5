"""Stage 1: from a network to a plane graph of joints and runs."""
