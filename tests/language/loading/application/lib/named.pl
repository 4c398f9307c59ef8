:- module(named, [greeting/1]).
greeting(hello).
