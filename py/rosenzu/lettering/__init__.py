"""Names, badges, legend and title: how large they are, and where they stand."""
