"""Stage 4: puts the stations back along their runs."""
