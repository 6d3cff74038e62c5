"""OpenStreetMap data, as Overpass JSON or OSM XML. The entry point is `routes.read_documents`."""
