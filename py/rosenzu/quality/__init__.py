"""A map's figures and faults. Shares no search with the layouts, so it can check them."""
