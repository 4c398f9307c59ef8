% What programs ask of the loader beyond loading, and the declarations that it passes over.
:- module('$loading', [
    make/0, source_file_property/2, import_module/2, default_module/2, '$current_source_module'/1,
    compile_predicates/1, volatile/1, require/1, expects_dialect/1, non_terminal/1,
    '$set_source_module'/2, '$style_check'/2, '$current_typein_module'/1, '$declare_module'/6,
    require_prolog_version/2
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

%!  '$set_source_module'(-Old, +New) is det.
%   The rest of the text that is being loaded belongs to the module New.
'$set_source_module'(Old, New) :-
    '$current_source_module'(Old),
    '$set_source_module'(New).

'$current_typein_module'(user).

% A module exists as soon as it is named, and its class changes nothing.
'$declare_module'(Module, _, _, _, _, _) :-
    must_be(atom, Module).

%!  '$style_check'(-Old, +New) is det.
%   Saves and restores all that style_check/1 sets.
'$style_check'(Old, New) :-
    maplist(style_setting, [singleton, discontiguous], Old),
    style_check(New).

style_setting(Name, Setting) :-
    (   style_check(?(Name))
    ->  Setting = +Name
    ;   Setting = -Name
    ).

%!  require_prolog_version(+Version, +Features) is det.
%   Raises an error unless the flag `version` is at least Version, as in '9.0', and each feature is
%   there: library(Name), `rational`, or a flag that is true. For warning(Feature) it only warns.
require_prolog_version(Version, Features) :-
    split_string(Version, '.-', '', Parts),
    convlist(text_number, Parts, Numbers),
    append(Numbers, [0, 0], [Major, Minor, Patch|_]),
    current_prolog_flag(version, Have),
    (   Have >= Major * 10000 + Minor * 100 + Patch
    ->  maplist(require_feature, Features)
    ;   throw(error(version_error('SWI-Prolog', Have, Version), _))
    ).

text_number(Text, Number) :-
    number_string(Number, Text).

require_feature(Feature) :-
    (   has_feature(Feature)
    ->  true
    ;   Feature = warning(Wanted)
    ->  ( has_feature(Wanted) -> true ; print_message(warning, format('there is no ~q', [Wanted])) )
    ;   existence_error(prolog_feature, Feature)
    ).

has_feature(rational).
has_feature(library(Name)) :-
    exists_source(library(Name)).
has_feature(Flag) :-
    atom(Flag),
    current_prolog_flag(Flag, true).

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
