% The module in which programs define the hooks of messages, and what they expect to find there.
:- module(prolog, []).

% Writes one element of a message in a way of its own. Logtalk calls it.
:- multifile message_line_element/2.
:- dynamic message_line_element/2.

translate_message(Term) -->
    '$messages':translate_message(Term).
