:- assertz(seen(second)), consult(third).
