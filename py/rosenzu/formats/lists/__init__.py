"""Networks that are written as lists of lines. Each reader turns its format into sheets, which are read as tables."""
