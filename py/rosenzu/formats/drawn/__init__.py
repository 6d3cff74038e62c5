"""Maps that people drew in other programs, where each line is a stroke of its own."""
