"""Stage 3: lengths for the shapes, solved again until nothing collides."""
