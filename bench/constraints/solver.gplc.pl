% The finite-domain solver in GNU Prolog's spellings.

within(Variables, Low, High) :- fd_domain(Variables, Low, High).
different(Variables) :- fd_all_different(Variables).
search(Variables) :- fd_labeling(Variables, [variable_method(first_fail)]).
