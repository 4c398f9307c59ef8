// The image of a compiled unit: a sequence of terms in prefix form, which the code generator writes
// and `load_unit` carries out. They follow the `interface_stamp` of the compiler.
//
// A term is a letter, a decimal number and a comma. Some go on with that many bytes of text:
//
//   n3,foo  a new atom, numbered from 0     a12,  an atom by its number     v0,  a variable
//   i-5,    an integer of 64 bits           f…,   the bits of a float       s2,hi  a string
//   b…      a big integer in decimal        r…    a rational as N/D
//   c2,     a compound term: its name and its arguments follow
//
// The steps:
//
//   atom(Atom)                              compiled code knows the atom by its hash
//   module(Name, IsLibrary, File, Hash)     the hash is of its clauses
//   export(Module, Name, Arity)
//   import(Module, Name, Arity, From, OriginalName)
//   owner(Module)                           what follows starts that module, or with [] the unit
//   select(Module, Name, Arity)             the procedure for the steps below
//     dynamic, clauses                      it is dynamic, or static and stored as clauses
//     fact(Head), rule(Head, Body, Places)  the numbers of the places of its goals
//     compiled(Entry, Clauses, Rules)       Entry is -1 if nothing can call it by name
//     meta(Specification), is(Property), file(File)
//   source(File, Module)                    a file of the program; Module is [] if it declares none
//   op(Module, Priority, Type, Name, IsExported), quotes(Double, Back)
//   context(Module, Source, File, Line)     where the next `run` or `effect` stands
//   loads(Key)                              the next `run` has one more pair of `begin` and `end`
//   run(Entry, Place, Kind, Text)           a directive or another start-up goal
//   effect(Goal)                            a call of a built-in that a hook made in the compiler
//   deferred(File, Line)                    runs what the directive there gave to initialization/1
//   begin, end                              around the steps of a file that a directive loads
#pragma once

#include <string_view>
#include <vector>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

class ImageReader {
 public:
  ImageReader(Machine& m, std::string_view image) : m_(m), rest_(image) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  /// Builds the next term on the heap. Its atoms are pinned.
  Term next();

 private:
  std::int64_t number();
  std::string_view text();
  Term atomic(char letter);

  Machine& m_;
  std::string_view rest_;
  std::vector<Term> atoms_;
  std::vector<Term> variables_;
  std::vector<Term*> unfilled_;
};

}  // namespace hornc::detail
