% What the compiler has to know of the library, so that it knows no private predicate by its name.
:- module('$roles', []).

%!  role(?Role, ?Indicator) is nondet.
%   The predicate plays Role. analysis/predefined/roles.hpp reads these facts.

% Runs the hooks of the attributed variables that have been bound.
role(wakeup, '$wakeup'/1).

% Runs a goal of --query.
role(print_answers, '$print_answers'/2).

% What a program's arg/3 means in the swi dialect.
role(swi_arg, '$swi_arg'/3).

% What is left of phrase/2,3, and of bagof/3 and setof/3, where their goal is compiled in place.
% Each is called in the module of the predicate that it stands in for.
role(phrase_list_check, check_start/1).
role(partial_list_check, '$check_partial_list'/2).

% A control construct in all but name. It has one clause, which replaces each call, even at -O0.
role(control_construct, once/1).
role(control_construct, ignore/1).
role(control_construct, not/1).
role(control_construct, forall/2).
role(control_construct, findall/3).
role(control_construct, findall/4).
role(control_construct, check_start/1).

% Called by name, in whichever module defines it, by the runtime or by the library.
role(hook, '$wakeup'/1).
role(hook, attr_unify_hook/2).
role(hook, attribute_goals/3).
role(hook, project_attributes/2).
role(hook, portray/1).
role(hook, message_hook/3).
role(hook, thread_message_hook/3).
role(hook, exception/3).
role(hook, term_expansion/2).
role(hook, term_expansion/4).
role(hook, goal_expansion/2).
role(hook, goal_expansion/4).
role(hook, file_search_path/2).

% Its goal may come to be seen as a term: among residual goals, or in an error.
role(delays_goal, freeze/2).
role(delays_goal, when/2).
role(shows_goal, assertion/1).
