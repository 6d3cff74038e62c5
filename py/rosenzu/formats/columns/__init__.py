"""Which column of a table, or which property of a feature, holds what."""
