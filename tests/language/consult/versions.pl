version(1).
:- dynamic(note/1).
note(loaded).
