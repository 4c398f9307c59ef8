% The hooks of attributed variables. The module that an attribute is named for defines
%
%   attr_unify_hook(Attribute, Value)       run after the variable has been bound to Value
%   attribute_goals(Variable)//             goals that would restore the attribute (optional)
%   project_attributes(Shown, Attributed)   run before an answer is shown (optional)
%
% The last two run inside findall/3, so they may bind variables and change attributes freely.
:- module('$attributes', [
    '$wakeup'/1, '$answer_constraints'/3, copy_term/3, frozen/2, call_residue_vars/2
]).

:- meta_predicate call_residue_vars(0, -).

%!  '$wakeup'(+Wakeups) is nondet.
%   Runs the hooks for a list of wake(Attributes, Value), which has the newest binding first.
%   An ask(Question) among them comes from a built-in test.
'$wakeup'([]).
'$wakeup'([Wakeup|Older]) :-
    '$wakeup'(Older),
    run(Wakeup).

run(wake(Attributes, Value)) :-
    run_hooks(Attributes, Value).
run(ask(Question)) :-
    call(Question).

% The last hook is a last call, so that a chain of woken goals runs in constant space.
run_hooks(att(Module, Attribute, More), Value) :-
    (   More == []
    ->  call(Module:attr_unify_hook, Attribute, Value)
    ;   call(Module:attr_unify_hook, Attribute, Value),
        run_hooks(More, Value)
    ).

%!  copy_term(@Term, -Copy, -Goals) is det.
%   Copy is a copy of Term without attributes, and calling Goals gives them back to it.
copy_term(Term, Copy, Goals) :-
    (   term_attvars(Term, [])
    ->  copy_term(Term, Copy),
        Goals = []
    ;   findall(Plain, plain_copy(Term, Term, Plain), [Copy-Goals])
    ).

%!  call_residue_vars(:Goal, -Variables) is nondet.
%   Variables are those whose attributes Goal has made or changed, and which still have some. They
%   include the ones that cannot be reached from Goal.
call_residue_vars(Goal, Variables) :-
    term_attvars(Goal, Before),
    '$swap_residue_log'([], Outer),
    call(Goal),
    '$swap_residue_log'(Outer, Log),
    (   Outer == off
    ->  true
    ;   append(Log, Outer, Joined),
        '$swap_residue_log'(Joined, _)
    ),
    copied_attvars(Goal, Before, Copies),
    reverse(Log, Changed),
    include(attvar, Changed, Left),
    term_variables(Left-Copies, Variables).

% A copy of an attributed variable does not reach the log.
copied_attvars(Goal, Before, Copies) :-
    term_variables(Before, Old),
    term_attvars(Goal, After),
    term_variables(Old-After, All),
    append(Old, Copies, All).

%!  '$answer_constraints'(@Answer, -Copy, -Goals) is det.
%   As copy_term/3, after the solvers have projected their constraints onto Answer's variables.
'$answer_constraints'(Answer, Copy, Goals) :-
    findall(Plain, ( project(Answer), plain_copy(Answer, Answer, Plain) ), [Copy-Goals]).

%!  frozen(@Term, -Goal) is det.
%   Goal is the conjunction of the goals that wait on the variables of Term, or `true`.
frozen(Term, Goal) :-
    term_attvars(Term, Attributed),
    chains(Attributed, Chains),
    term_variables(Attributed-Chains, Variables),
    findall(Plain, plain_copy(Term, Variables, Plain), [Copies-Goals]),
    restore_variables(Copies, Variables),
    conjunction(Goals, Goal).

plain_copy(Term, Template, Plain) :-
    term_attvars(Term, Variables),
    variable_goals(Variables, Goals, []),
    !,
    copy_term_nat(Template-Goals, Plain).

variable_goals([]) -->
    [].
variable_goals([Variable|Variables]) -->
    (   { get_attrs(Variable, Attributes) }
    ->  module_goals(Attributes, Variable)
    ;   []
    ),
    variable_goals(Variables).

module_goals([], _) -->
    [].
module_goals(att(Module, _, More), Variable) -->
    (   { get_attr(Variable, Module, Attribute) }
    ->  attribute_goals(Module, Variable, Attribute)
    ;   []
    ),
    module_goals(More, Variable).

attribute_goals(Module, Variable, Attribute, Goals, Rest) :-
    (   defines(Module, attribute_goals(_, _, _)),
        call(Module:attribute_goals, Variable, Goals, Rest)
    ->  true
    ;   Goals = [put_attr(Variable, Module, Attribute)|Rest]
    ).

defines(Module, Hook) :-
    predicate_property(Module:Hook, defined),
    \+ predicate_property(Module:Hook, imported_from(user)).

project(Answer) :-
    term_variables(Answer, Shown),
    term_attvars(Answer, Attributed),
    chains(Attributed, Chains),
    findall(Module, ( member(Chain, Chains), chain_module(Chain, Module) ), Modules),
    sort(Modules, Distinct),
    project_modules(Distinct, Shown, Attributed).

project_modules([], _, _).
project_modules([Module|Modules], Shown, Attributed) :-
    (   defines(Module, project_attributes(_, _)),
        call(Module:project_attributes, Shown, Attributed)
    ->  true
    ;   true
    ),
    project_modules(Modules, Shown, Attributed).

chains([], []).
chains([Variable|Variables], [Chain|Chains]) :-
    get_attrs(Variable, Chain),
    chains(Variables, Chains).

chain_module(att(Module, _, _), Module).
chain_module(att(_, _, More), Module) :-
    chain_module(More, Module).

% A copy that is bound stood for a flag that attribute_goals//1 has set.
restore_variables([], []).
restore_variables([Copy|Copies], [Variable|Variables]) :-
    (   var(Copy)
    ->  Copy = Variable
    ;   true
    ),
    restore_variables(Copies, Variables).

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = Goal
    ;   Conjunction = (Goal, Rest),
        conjunction(Goals, Rest)
    ).
