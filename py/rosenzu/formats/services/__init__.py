"""From what runs to what is drawn: routes become lines, stops become stations, and trips become shared track."""
