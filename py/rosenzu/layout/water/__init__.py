"""Lays water and notes on a finished map. The entry point is `courses.with_scenery`."""
