% Included in the middle of a predicate.
colour(green).
