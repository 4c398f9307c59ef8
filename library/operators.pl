% Changing operators for a while.
:- module(operators, [
    push_operators/1, push_operators/2, pop_operators/0, pop_operators/1, push_op/3
]).

:- meta_predicate
    push_operators(:),
    push_operators(:, -),
    push_op(+, +, :).

% saved(Undo), the newest first.
:- dynamic saved/1.

%!  push_operators(:Operators) is det.
%!  pop_operators is semidet.
%   Declares a list of op(Priority, Type, Names), until the matching pop_operators/0.
push_operators(Operators) :-
    push_operators(Operators, Undo),
    asserta(saved(Undo)).

pop_operators :-
    once(retract(saved(Undo))),
    pop_operators(Undo).

%!  push_op(+Priority, +Type, :Name) is det.
%   As op/3, until the next pop_operators/0.
push_op(Priority, Type, Qualified) :-
    strip_module(Qualified, Module, Name),
    push_operators(Module:[op(Priority, Type, Name)], Undo),
    (   retract(saved(Earlier))
    ->  append(Undo, Earlier, All)
    ;   All = Undo
    ),
    asserta(saved(All)).

%!  push_operators(:Operators, -Undo) is det.
%!  pop_operators(+Undo) is det.
%   As push_operators/1 and pop_operators/0, where the caller keeps what undoes the declarations.
push_operators(Qualified, Undo) :-
    strip_module(Qualified, Module, Operators),
    must_be(list, Operators),
    findall(Old, ( member(Operator, Operators), present(Module, Operator, Old) ), Undo),
    forall(member(op(Priority, Type, Names), Operators), Module:op(Priority, Type, Names)).

pop_operators(Undo) :-
    forall(member(Module:op(Priority, Type, Name), Undo), Module:op(Priority, Type, Name)).

present(Module, op(_, Type, Names), Module:Old) :-
    (   is_list(Names)
    ->  member(Name, Names)
    ;   Name = Names
    ),
    (   class(Type, Class),
        class(OldType, Class),
        Module:current_op(Priority, OldType, Name)
    ->  Old = op(Priority, OldType, Name)
    ;   Old = op(0, Type, Name)
    ).

class(fx, prefix).
class(fy, prefix).
class(xfx, infix).
class(xfy, infix).
class(yfx, infix).
class(xf, postfix).
class(yf, postfix).
