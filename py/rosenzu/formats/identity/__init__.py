"""What is one station and what is one line, for every format."""
