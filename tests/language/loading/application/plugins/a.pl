:- multifile plugin/1.
plugin(a).
