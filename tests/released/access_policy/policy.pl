% Who may do what to which document, and from where.
:- module(policy, [decide/3, may/3, member_of/2, folder/2, grant/3, office/1]).

:- use_cpp_header('network.hpp', [in_subnet]).

:- type action ---> read ; write ; share.
:- type verdict ---> allow ; deny.
:- type request ---> request(user:atom, action:action, resource:atom, address:atom).

% The host supplies these facts.
:- dynamic member_of/2, folder/2, grant/3, office/1.
:- mode member_of(+atom, -atom) is nondet.
:- mode folder(+atom, -atom) is nondet.
:- mode grant(-atom, -action, -atom) is nondet.
:- mode office(-atom) is nondet.

%!  decide(+Request, -Verdict, -Reason) is det.
%   Reading takes a grant. Anything else also has to come from an office.
:- mode decide(+request, -verdict, -atom) is det.
decide(request(User, Action, Resource, Address), Verdict, Reason) :-
    (   \+ permitted(User, Action, Resource)
    ->  Verdict = deny, Reason = 'no grant'
    ;   Action \== read, \+ in_office(Address)
    ->  Verdict = deny, Reason = 'outside the office'
    ;   Verdict = allow, Reason = granted
    ).

%!  may(+User, -Action, -Resource) is nondet.
%   The grants that a user has, in person or through groups.
:- mode may(+atom, -action, -atom) is nondet.
may(User, Action, Resource) :-
    acts_as(User, Holder),
    grant(Holder, Action, Resource).

permitted(User, Action, Resource) :-
    may(User, Granted, Scope),
    implies(Granted, Action),
    within(Resource, Scope).

acts_as(User, User).
acts_as(User, Holder) :- member_of(User, Group), acts_as(Group, Holder).

within(Resource, Resource).
within(Resource, Scope) :- folder(Resource, Parent), within(Parent, Scope).

implies(Action, Action).
implies(write, read).
implies(share, read).

in_office(Address) :- office(Subnet), in_subnet(Address, Subnet).
