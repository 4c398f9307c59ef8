:- module(contexts, [whose/1, whose_inside/1, run/1, all/1, lenient/0]).
:- op(700, xfx, inner).
:- set_prolog_flag(unknown, fail).
:- set_prolog_flag(double_quotes, atom).
:- module_transparent whose/1, run/1, all/1.

:- X = inner(a, b), writeq(X), nl.

whose(Module) :- own(contexts), context_module(Module).
whose_inside(Module) :- whose(Module).
run(Goal) :- Goal.
all(Owners) :- findall(Owner, own(Owner), Owners).
lenient :- Goal =.. [absent, Unused], \+ Goal.

own(contexts).
private(shown).
