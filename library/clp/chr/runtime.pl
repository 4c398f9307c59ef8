% What the clauses that are made of CHR rules call, besides the built-ins of the store.
:- module('$chr_runtime', []).

%!  new_store(+Global, +Attribute, +Module, +Layout, -Store) is det.
%   Makes the store of one file, which a global variable holds until backtracking.
new_store(Global, Attribute, Module, Layout, Store) :-
    '$chr_new_store'(Attribute, Module, Layout, Store),
    b_setval(Global, Store),
    (   '$global_value'('$chr_stores', Older)
    ->  true
    ;   Older = []
    ),
    once(append(Older, [Store], Stores)),
    b_setval('$chr_stores', Stores).

%!  lock(@Term, -Locked) is det.
%   Until unlock/1, no variable of Term can be bound. The lock is a variable's first attribute, so
%   that the attempt wakes nothing.
lock(Term, Locked) :-
    term_variables(Term, Variables),
    lock_all(Variables, Locked).

lock_all([], []).
lock_all([Variable|Variables], Locked) :-
    (   get_attr(Variable, '$chr_runtime', _)
    ->  Locked = More
    ;   (   get_attrs(Variable, Others)
        ->  true
        ;   Others = []
        ),
        put_attrs(Variable, att('$chr_runtime', locked, Others)),
        Locked = [Variable|More]
    ),
    lock_all(Variables, More).

unlock([]).
unlock([Variable|Variables]) :-
    del_attr(Variable, '$chr_runtime'),
    unlock(Variables).

% A variable of the guard's own may become an alias, and then carries the lock.
attr_unify_hook(locked, Value) :-
    var(Value),
    \+ get_attr(Value, '$chr_runtime', _),
    put_attr(Value, '$chr_runtime', locked).

attribute_goals(_) --> [].

wrong_type(Type, Value) :-
    throw(error(type_error(Type, Value), context(_, 'CHR Runtime Type Error'))).
