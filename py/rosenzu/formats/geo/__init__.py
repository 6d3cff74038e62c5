"""Maps of track and stations that do not say which station follows which: GeoJSON, KML and OpenStreetMap."""
