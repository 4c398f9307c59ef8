#include "runtime/loading/requests.hpp"

#include "frontend/reader/characters.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/io/streams.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {
namespace {

std::string rest_of(Stream& in) {
  std::string text;
  for (int code = in.get_character(); code >= 0; code = in.get_character())
    frontend::append_utf8(text, static_cast<char32_t>(code));
  return text;
}

}  // namespace

void for_each_requested_file(Machine& m, Functor predicate, frontend::Arena& arena,
                             const std::function<bool(FileRequest)>& load) {
  Term module_name = "user"_atom;
  m.arguments[0] = strip_module(m.arguments[0], module_name);
  for (std::size_t index = 0; index < arity_of(predicate); ++index)
    must_be_bound(m, m.arguments[index]);
  const std::string_view module = arena.copy(text_of(m, module_name));
  std::vector<Term> variables;
  const frontend::loading::Request request = frontend::loading::request_of(
      node_from_term(m, make_compound(m, name_of(predicate), {m.arguments, arity_of(predicate)}),
                     arena, variables));
  if (const frontend::Node* option = request.wrong_option) {
    domain_error(m, "load_option"_atom, must_be_bound(m, term_from_node(m, option)));
  }
  std::optional<std::string> bytes;
  if (request.stream != nullptr)
    bytes = rest_of(input_stream(m, term_from_node(m, request.stream)));

  auto* const builtin = m.builtin;
  for (const frontend::Node* file : request.files) {
    const bool is_loaded = !file->is_variable() && load({file, module, request, bytes});
    m.builtin = builtin;
    if (!is_loaded)
      existence_error(m, "source_sink"_atom, must_be_bound(m, term_from_node(m, file)));
  }
}

}  // namespace hornc::detail
