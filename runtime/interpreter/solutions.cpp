// The primitives of findall/3, which is written in library/system/control.pl.
#include "runtime/interpreter/solutions.hpp"

#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {

void Solutions::mark_atoms(AtomTable& atoms) {
  for (const Buffer& each : buffers_) {
    for (const Record& piece : each.earlier) piece.mark_atoms(atoms);
    each.answers.mark_atoms(atoms);
  }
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

void Solutions::add(Machine& m, Term handle, Term answer) {
  constexpr std::size_t piece_size = 4 * large_page_size;
  Buffer& bag = buffer(m, handle);
  // Room is left for one more answer of any usual size.
  if (bag.answers.bytes() > piece_size - piece_size / 64) [[unlikely]] {
    bag.earlier_bytes += bag.answers.bytes();
    if (bag.earlier_bytes > m.state->areas.limit()) out_of_memory(m);
    bag.earlier.push_back(std::exchange(bag.answers, Record()));
    bag.answers.reserve(piece_size);
  }
  bag.answers.add(m, answer);
}

Term Solutions::collect(Machine& m, Term handle, Term tail) {
  Buffer& bag = buffer(m, handle);
  Term list = bag.answers.list(m, tail);
  for (; !bag.earlier.empty(); bag.earlier.pop_back()) list = bag.earlier.back().list(m, list);
  close_newest();
  return list;
}

Solutions::Buffer& Solutions::buffer(Machine& m, Term handle) {
  const auto depth = static_cast<std::size_t>(small_value(deref(handle)));
  if (depth != depth_) [[unlikely]] {
    if (depth == 0 || depth > depth_) existence_error(m, "findall_buffer"_atom, handle);
    while (depth_ > depth) close_newest();
  }
  return buffers_[depth - 1];
}

void Solutions::close_newest() {
  constexpr std::size_t most_bytes_kept = std::size_t{1} << 20;
  constexpr std::size_t most_buffers_kept = 8;
  Buffer& bag = buffers_[--depth_];
  bag.earlier.clear();
  bag.earlier_bytes = 0;
  Record& answers = bag.answers;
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
  service<Solutions>(m).add(m, buffer, answer);
  return true;
}

/// Closes a buffer, and gives its terms as a list that ends in `tail`.
bool findall_collect(Machine& m, Term buffer, Term tail, Term list) {
  return unify(m, list, service<Solutions>(m).collect(m, buffer, tail));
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
