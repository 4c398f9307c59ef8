:- assertz(seen(third)).
