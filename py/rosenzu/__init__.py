"""Rosenzu turns a rail network into a clean schematic map."""
