"""Stage 5: places the names with the lines, and shrinks the sheet round both. Lengths are in ems."""
