colour(green).
:- initialization((write(from_include), nl)).
