"""Advance widths, a module for each typeface."""
