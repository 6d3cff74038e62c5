"""Mends and checks a network once it is read, whatever its format."""
