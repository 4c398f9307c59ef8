% What programs ask of the loader beyond loading, and the declarations that it passes over.
:- module('$loading', [
    make/0, source_file_property/2, import_module/2, default_module/2, '$current_source_module'/1,
    compile_predicates/1, volatile/1, require/1, expects_dialect/1, non_terminal/1
]).

%!  make is det.
%   Loads again the files that the interpreter has loaded, and that have changed since.
make :-
    forall(( source_file(File), exists_file(File) ),
           load_files(File, [if(changed), imports([])])).

%!  source_file_property(?File, ?Property) is nondet.
%   Property is module(Module) or modified(Time).
source_file_property(File, Property) :-
    source_file(File),
    (   Property = module(Module),
        module_property(Module, file(File))
    ;   Property = modified(Time),
        exists_file(File),
        time_file(File, Time)
    ).

%!  import_module(+Module, -Parent) is semidet.
%   What Module lacks is looked for in Parent.
import_module(Module, Parent) :-
    Module \== system,
    (   ( Module == user ; module_property(Module, class(library)) )
    ->  Parent = system
    ;   Parent = user
    ).

%!  default_module(+Module, -Default) is nondet.
%   Default is Module, or one in which what it lacks is looked for.
default_module(Module, Module).
default_module(Module, Default) :-
    import_module(Module, Parent),
    default_module(Parent, Default).

%!  '$current_source_module'(-Module) is det.
%   Module is the one whose text is being loaded, or else `user`.
'$current_source_module'(Module) :-
    prolog_load_context(module, Module).

%!  compile_predicates(+Indicators) is det.
%!  volatile(+Indicators) is det.
%!  require(+Indicators) is det.
%!  non_terminal(+Indicators) is det.
%   Accepted without effect.
compile_predicates(_).

volatile(_).

require(_).

non_terminal(_).

%!  expects_dialect(+Dialect) is det.
%   As a directive at the top of the first file, `swi` does what `--dialect=swi` does. As a goal it
%   has no effect.
expects_dialect(_).
