// The primitives of findall/3, which is written in library/system/control.pl.
#include "runtime/interpreter/solutions.hpp"

#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {

void Solutions::mark_atoms(AtomTable& atoms) {
  for (const Buffer& each : buffers_) each.answers.mark_atoms(atoms);
}

/// A catch/3 inside the goal of a running findall/3 lies above that findall's own choice point.
void Solutions::after_exception(Machine& m) {
  while (depth_ > 0 && buffers_[depth_ - 1].choice >= m.choice) close_newest();
}

Term Solutions::open(Machine& m) {
  if (depth_ == buffers_.size()) buffers_.emplace_back();
  buffers_[depth_].choice = m.choice;
  return small(static_cast<std::int64_t>(++depth_));
}

Record& Solutions::buffer(Machine& m, Term handle) {
  const auto depth = static_cast<std::size_t>(small_value(deref(handle)));
  if (depth != depth_) [[unlikely]] {
    if (depth == 0 || depth > depth_) existence_error(m, "findall_buffer"_atom, handle);
    while (depth_ > depth) close_newest();
  }
  return buffers_[depth - 1].answers;
}

void Solutions::close_newest() {
  constexpr std::size_t most_bytes_kept = std::size_t{1} << 20;
  constexpr std::size_t most_buffers_kept = 8;
  Record& answers = buffers_[--depth_].answers;
  if (answers.bytes() > most_bytes_kept || depth_ >= most_buffers_kept) answers = Record();
  answers.clear();
}

namespace builtin {

/// Raises the error of findall/3 unless the term is a list or a partial list.
bool check_list(Machine& m, Term list) {
  const Term tail = skip_list(list).tail;
  if (tail == nil || is_variable(tail)) return true;
  const Term context = structure(m, "context"_atom, indicator(m, "findall"_atom / 3), fresh);
  throw PrologError{
      structure(m, "error"_atom, structure(m, "type_error"_atom, "list"_atom, list), context)};
}

/// Opens a buffer.
bool findall_open(Machine& m, Term buffer) {
  return unify(m, buffer, service<Solutions>(m).open(m));
}

/// Adds a copy of a term to a buffer.
bool findall_add(Machine& m, Term buffer, Term answer) {
  service<Solutions>(m).buffer(m, buffer).add(m, answer);
  return true;
}

/// Closes a buffer, and gives its terms as a list that ends in `tail`.
bool findall_collect(Machine& m, Term buffer, Term tail, Term list) {
  Solutions& solutions = service<Solutions>(m);
  const Term answers = solutions.buffer(m, buffer).list(m, tail);
  solutions.close_newest();
  return unify(m, list, answers);
}

}  // namespace builtin

std::span<const Builtin> findall_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("$check_list", check_list, "@any", det, plain,
                    .role = BuiltinRole::checks_if_bound),
      HORNC_BUILTIN("$findall_open", findall_open, "-integer", det, effects,
                    .role = BuiltinRole::opens_bag),
      HORNC_BUILTIN("$findall_add", findall_add, "+integer, @any", det, effects,
                    .role = BuiltinRole::adds_to_bag),
      HORNC_BUILTIN("$findall_collect", findall_collect, "+integer, @any, -any", det, effects,
                    .role = BuiltinRole::collects_bag),
  };
  return rows;
}

}  // namespace hornc::detail
