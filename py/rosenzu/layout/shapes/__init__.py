"""Stage 2: a shape for each run, by an integer program."""
