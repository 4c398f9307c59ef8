#include "codegen/print/symbols.hpp"

#include <fmt/format.h>

#include <array>

#include "codegen/print/text.hpp"
#include "frontend/reader/printer.hpp"
#include "frontend/reader/quoted.hpp"
#include "runtime/core/state.hpp"
#include "runtime/database/database.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail::codegen {
namespace {

/// The C++ compiler is not asked to hash longer atoms.
constexpr std::size_t longest_atom_literal = 200;
constexpr std::size_t line_width = 100;

std::string_view tag_name(Term pointer) {
  if (is_cons(pointer)) return "list";
  return is_box(pointer) ? "box" : "structure";
}

/// The image of a record starts with a list cell that holds the term, which is left out.
constexpr std::size_t record_header = 2;

std::string address(const std::string& array, Term offset) {
  const std::size_t index = word(offset) / sizeof(Term) - record_header;
  return index == 0 ? array : fmt::format("{} + {}", array, index);
}

/// By content, so that no other constant changes it.
std::string name_for(std::string_view stem, std::span<const Term> cells) {
  const std::span bytes = std::as_bytes(cells);
  const Term hash = natural_atom(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  return fmt::format("{}_{:06x}", stem, hash_of_atom(hash) & 0xffffff);
}

}  // namespace

Symbols::Symbols(const analysis::Compilation& compilation)
    : places(compilation), scratch_(std::make_unique<MachineState>()) {}
Symbols::~Symbols() = default;

const Symbol& Symbols::function(const analysis::Version& version) {
  const Symbol*& known = functions_[&version];
  if (known != nullptr) return *known;
  std::string modes;
  for (const analysis::Mode mode : version.modes) modes += "oiba"[static_cast<std::size_t>(mode)];
  std::string stem = identifier(version.procedure->name);
  // A capital could be the name of a local variable.
  if (stem[0] <= 'Z') stem = "p" + stem;
  stem += "_" + (modes.empty() ? "0" : modes);
  if (version.guarded != nullptr) stem += "_gate";
  if (version.original != nullptr) stem += "_first";
  if (version.is_entry) stem += "_entry";
  known = &symbols_.emplace_back(Symbol{Symbol::Kind::version, unique(stem), {}, &version});
  return *known;
}

const Symbol& Symbols::builtin(const Builtin& builtin) {
  const Symbol*& known = builtins_[&builtin];
  if (known == nullptr) {
    const bool is_foreign = builtin.function == nullptr;
    const std::string name =
        fmt::format("{}{}", is_foreign ? "" : "hornc::detail::builtin::", builtin.function_name);
    const std::size_t start = name.starts_with("::") ? 2 : 0;
    const std::size_t split = name.rfind("::");
    std::string parameters;
    for (std::size_t i = 0; i < (builtin.kind == BuiltinKind::control ? 1 : builtin.arity); ++i)
      parameters += ", Term";
    const std::string declaration = fmt::format(
        "namespace {} {{ {} {}(Machine&{}); }}", name.substr(start, split - start),
        builtin.kind == BuiltinKind::control ? "Next" : "bool", name.substr(split + 2), parameters);
    const std::string use =
        is_foreign ? "::" + name.substr(start) : fmt::format("builtin::{}", builtin.function_name);
    known = &symbols_.emplace_back(Symbol{Symbol::Kind::builtin, use, declaration});
  }
  return *known;
}

std::string Symbols::atom(std::string_view name) {
  if (name == "[]") return "nil";
  atoms_.emplace(name);
  if (name.size() <= longest_atom_literal) return string_literal(name) + "_atom";
  return fmt::format("atom_from_hash({:#x})", hash_of_atom(natural_atom(name.data(), name.size())));
}

std::string Symbols::functor(std::string_view name, std::size_t arity) {
  return fmt::format("{} / {}", atom(name), arity);
}

std::string Symbols::immediate(Term cell) {
  if (is_small(cell)) return fmt::format("small({})", small_value(cell));
  if (is_immediate_float(cell)) {
    const double value = immediate_float_value(cell);
    if (__builtin_isfinite(value)) return fmt::format("immediate_float({})", float_literal(value));
  }
  if (!is_atom(cell) || is_box_header(cell)) return fmt::format("Term{{{:#x}}}", word(cell));
  const std::string_view name = text_of(scratch_->machine, name_of(as_functor(cell)));
  const std::size_t arity = arity_of(as_functor(cell));
  return arity == 0 ? atom(name) : fmt::format("as_cell({})", functor(name, arity));
}

Symbols::Constant Symbols::constant(const frontend::Node* node) {
  return node->is_atom() ? Constant{atom(node->name())} : data(node);
}

Symbols::Constant Symbols::data(const frontend::Node* node) {
  Machine& m = scratch_->machine;
  Term* const top = m.heap;
  const Record record(m, term_from_node(m, node));
  m.heap = top;
  const Term root = record.cells()[0];
  if (!is_pointer(root)) return {immediate(root)};
  const Symbol& cells =
      array("constant", node, record.cells().subspan(record_header),
            [](const std::string& name, Term cell) {
              return fmt::format("HORNC_LINK({}, {})", address(name, cell), tag_name(cell));
            });
  return {fmt::format("tagged({}, Tag::{})", address(cells.name, root), tag_name(root)), &cells};
}

/// As the image of a fact whose other arguments are the variables, in order. Those are then
/// replaced by the two counts that `match_packed` reads.
const Symbol& Symbols::packed(const node::Packed& image) {
  Machine& m = scratch_->machine;
  Term* const top = m.heap;
  std::vector<Term> arguments;
  for (std::size_t i = 0; i < image.variable_count; ++i) arguments.push_back(new_variable(m));
  const Term term = term_from_node(m, image.term, arguments);
  arguments.push_back(term);
  ClauseStore& store = database(m).store();
  Clause* const fact = store.make(m, arguments.data(), arguments.size(), "true"_atom);
  std::vector<Term> cells{small(static_cast<std::int64_t>(image.known_count)),
                          small(static_cast<std::int64_t>(image.variable_count))};
  cells.insert(cells.end(), fact->cells() + image.variable_count, fact->cells() + fact->size);
  store.release(fact);
  m.heap = top;
  for (std::size_t i = 2; i < cells.size(); ++i) {
    if (is_box_header(cells[i])) {
      i += words_after(cells[i]);
    } else if (is_pointer(cells[i]) && !is_variable(cells[i])) {
      cells[i] = static_cast<Term>(word(cells[i]) - image.variable_count * sizeof(Term));
    }
  }
  return array("packed", image.term, cells, [](const std::string& /*name*/, Term cell) {
    return fmt::format("Term{{{:#x}}}", word(cell));
  });
}

const Symbol& Symbols::array(std::string_view stem, const frontend::Node* node,
                             std::span<const Term> cells,
                             std::string (*pointer)(const std::string& name, Term cell)) {
  const Symbol*& known = arrays_[{stem, {cells.begin(), cells.end()}}];
  if (known != nullptr) return *known;
  frontend::Arena arena;
  const std::string name = unique(name_for(stem, cells));
  std::string text = fmt::format(
      "// {}\nconst Term {}[] = {{",
      comment_line(frontend::to_text(frontend::with_quotes(arena, node), {.max_length = 90})),
      name);
  std::size_t column = line_width;
  std::size_t raw_words = 0;
  for (const Term cell : cells) {
    std::string item;
    if (raw_words > 0) {
      --raw_words;
      item = fmt::format("Term{{{:#x}}}", word(cell));
    } else if (is_pointer(cell)) {
      item = pointer(name, cell);
    } else {
      item = immediate(cell);
      raw_words = is_box_header(cell) ? words_after(cell) : 0;
    }
    if (column + item.size() + 2 > line_width) {
      text += "\n   ";
      column = 3;
    }
    text += fmt::format(" {},", item);
    column += item.size() + 2;
  }
  known = &symbols_.emplace_back(Symbol{Symbol::Kind::constant, name, text + "\n};\n"});
  return *known;
}

}  // namespace hornc::detail::codegen
