// The built-ins that join lists into text and split text into lists.
#include <bitset>

#include "runtime/builtins/table.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/text/text_argument.hpp"

namespace hornc::detail {
namespace {

/// Joins the items of a list into `out`. False if the list or one of them is unbound.
bool join_items(Machine& m, Term list, std::string_view separator, std::string& out) {
  const Term tail = skip_list(list).tail;
  if (is_variable(tail)) return false;
  if (tail != nil) type_error(m, "list"_atom, list);
  for (list = deref(list); list != nil;) {
    const Term item = deref(head_of(list));
    if (is_variable(item)) return false;
    if (!append_atomic(m, out, item)) type_error(m, "atomic"_atom, item);
    if (out.size() > m.state->areas.limit()) out_of_memory(m);
    list = deref(tail_of(list));
    if (list != nil) out += separator;
  }
  return true;
}

Term split_into_atoms(Machine& m, std::string_view text, std::string_view separator) {
  ListBuilder fields(m);
  for (std::size_t start = 0;;) {
    const std::size_t end = find_text(text, separator, start);
    fields.add(intern(m, text.substr(start, end - start)));
    if (end == std::string_view::npos) return fields.finish();
    start = end + separator.size();
  }
}

/// The characters of a text, as a set.
class CharacterSet {
 public:
  CharacterSet(Machine& m, Term members) : members_(m, members, Accept::any) {
    for (const char byte : members_.view()) first_bytes_.set(static_cast<unsigned char>(byte));
  }

  /// The size in bytes of the member that starts at an offset, or zero if none does.
  [[nodiscard]] std::size_t match(std::string_view text, std::size_t offset) const {
    if (offset >= text.size() || !first_bytes_[static_cast<unsigned char>(text[offset])]) return 0;
    if (is_continuation_byte(text[offset])) return 0;
    const std::size_t size = skip_code_points(text, offset, 1) - offset;
    const bool found = size == 1 || members_.view().find(text.substr(offset, size)) != text.npos;
    return found ? size : 0;
  }

  /// The offset of the first member in a text, or its size.
  [[nodiscard]] std::size_t find(std::string_view text) const {
    std::size_t offset = 0;
    while (offset < text.size() &&
           (!first_bytes_[static_cast<unsigned char>(text[offset])] || match(text, offset) == 0))
      ++offset;
    return offset;
  }

  /// The text without members at either end.
  [[nodiscard]] std::string_view strip(std::string_view text) const {
    while (const std::size_t size = match(text, 0)) text.remove_prefix(size);
    while (!text.empty()) {
      std::size_t last = text.size() - 1;
      while (last > 0 && is_continuation_byte(text[last])) --last;
      if (match(text, last) == 0) break;
      text = text.substr(0, last);
    }
    return text;
  }

 private:
  TextArgument members_;
  std::bitset<256> first_bytes_;
};

}  // namespace

namespace builtin {

/// The atom made of all the items of a list.
bool atomic_list_concat(Machine& m, Term list, Term atom) {
  std::string text;
  if (!join_items(m, list, {}, text)) instantiation_error(m);
  return unify(m, atom, intern(m, text));
}

/// Joins the items of a list with a separator or, if the list is not complete, splits the atom.
bool atomic_list_concat_with(Machine& m, Term list, Term separator, Term atom) {
  const TextArgument between(m, separator, Accept::atomic);
  if (std::string text; join_items(m, list, between.view(), text)) {
    return unify(m, atom, intern(m, text));
  }
  const TextArgument whole(m, atom, Accept::atomic);
  if (between.view().empty()) domain_error(m, "non_empty_atom"_atom, separator);
  return unify(m, list, split_into_atoms(m, whole.view(), between.view()));
}

/// Splits text into strings at each separator character, and strips the padding characters from
/// them. A run of separators that are also padding counts as one.
bool split_string(Machine& m, Term text, Term separators, Term padding, Term strings) {
  const TextArgument whole(m, text, Accept::any);
  const CharacterSet separator(m, separators);
  const CharacterSet pad(m, padding);
  ListBuilder fields(m);
  for (std::string_view rest = pad.strip(whole.view());;) {
    const std::size_t end = separator.find(rest);
    fields.add(make_string(m, pad.strip(rest.substr(0, end))));
    if (end == rest.size()) return unify(m, strings, fields.finish());
    const bool is_padding = pad.match(rest, end) != 0;
    rest.remove_prefix(end + separator.match(rest, end));
    if (is_padding) rest = pad.strip(rest);
  }
}

}  // namespace builtin

std::span<const Builtin> text_field_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("atomic_list_concat", atomic_list_concat, "+list(atomic), -atom", det,
                    makes_atoms),
      HORNC_BUILTIN("atomic_list_concat", atomic_list_concat_with,
                    "?list(atomic), +ground, ?ground", semidet, makes_atoms,
                    .modes = "+list(atomic), +ground, ~atom is det; "
                             "~list(atom), +ground, +ground is det"),
      HORNC_BUILTIN("split_string", split_string, "+ground, +ground, +ground, -list(atomic)", det,
                    plain),
  };
  return rows;
}

}  // namespace hornc::detail
