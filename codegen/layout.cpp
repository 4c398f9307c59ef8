#include "codegen/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/control/effects.hpp"
#include "codegen/image.hpp"
#include "codegen/linear/names.hpp"
#include "codegen/print/functions.hpp"
#include "codegen/print/text.hpp"

namespace hornc::detail::codegen {
namespace {

using analysis::Version;

/// More code than this is split into files of about `part_size`, to be compiled in parallel.
constexpr std::size_t largest_single_file = 160'000;
constexpr std::size_t part_size = 240'000;

class Layout {
 public:
  Layout(const analysis::Compilation& compilation, const Options& options)
      : compilation_(compilation), options_(options) {
    output_.unit_namespace = "unit_" + identifier(options.name);
  }

  Output run(std::span<const Routine> routines) {
    write_routines(routines);
    assign_parts();
    for (const analysis::ExportEntry& entry : compilation_.exports) {
      output_.exports.push_back({entry.module, entry.indicator, entry.predicate, entry.declaration,
                                 symbols_.function(*entry.entry).name,
                                 needs_machine_stack(*entry.entry)});
    }
    linked_ = linked_builtins();
    const Image image = write_image(compilation_, symbols_);
    for (const Version* entry : image.entries) note_use(0, entry);
    // An entry that the image lacks is for other C++ code to call.
    const std::set<const Version*> listed(image.entries.begin(), image.entries.end());
    for (const Version* entry : compilation_.entries) {
      if (!listed.contains(entry)) shared_.insert(entry);
    }
    for (std::size_t part = 0; part < part_count_; ++part) {
      const std::string name =
          part == 0 ? options_.name : fmt::format("{}_{}", options_.name, part + 1);
      output_.files.push_back({name + ".cpp", file(part, part == 0 ? &image : nullptr)});
    }
    return std::move(output_);
  }

 private:
  struct Item {
    const Version* version;
    PrintedRoutine code;
    std::size_t part = 0;
  };

  /// Writes the entries, and whatever their code turns out to call, callers first.
  void write_routines(std::span<const Routine> routines) {
    std::map<const Version*, const Routine*> by_version;
    for (const Routine& routine : routines) by_version[routine.version] = &routine;
    std::vector<const Version*> pending(compilation_.entries.rbegin(), compilation_.entries.rend());
    while (!pending.empty()) {
      const Version* const version = pending.back();
      pending.pop_back();
      if (!places_.emplace(version, items_.size()).second) continue;
      const Item& item = items_.emplace_back(Item{
          version,
          print_routine(*by_version.at(version), symbols_,
                        options_.line_directives ? &compilation_.program.sources() : nullptr)});
      for (auto symbol = item.code.symbols.rbegin(); symbol != item.code.symbols.rend(); ++symbol) {
        if ((*symbol)->version != nullptr) pending.push_back((*symbol)->version);
      }
    }
  }

  /// Those that the analysis has found, and any that later passes have put in their place. Where
  /// rows share a function, errors name the first, so that is listed too.
  [[nodiscard]] std::vector<const Builtin*> linked_builtins() const {
    std::set<const Builtin*> used;
    for (const Builtin* const builtin : all_builtins()) {
      if (compilation_.builtins.contains(builtin) || symbols_.mentions(*builtin))
        used.insert({builtin, find_builtin(builtin->function)});
    }
    std::vector<const Builtin*> rows;
    std::ranges::copy_if(all_builtins(), std::back_inserter(rows),
                         [&](const Builtin* builtin) { return used.contains(builtin); });
    return rows;
  }

  void assign_parts() {
    std::size_t total = 0;
    for (const Item& item : items_) total += item.code.definitions.size();
    // An even number of files keeps two processors busy to the end.
    if (!options_.single_file && total > largest_single_file)
      part_count_ = 2 * (total / (2 * part_size) + 1);
    std::size_t before = 0;
    for (Item& item : items_) {
      item.part = before * part_count_ / total;
      before += item.code.definitions.size();
    }
    for (const Item& item : items_) {
      for (const Symbol* symbol : item.code.symbols) {
        if (symbol->version != nullptr) note_use(item.part, symbol->version);
      }
    }
  }

  void note_use(std::size_t part, const Version* version) {
    const std::size_t place = places_.at(version);
    used_[part].insert(place);
    if (items_[place].part != part) shared_.insert(version);
  }

  [[nodiscard]] std::string_view storage(const Item& item) const {
    return shared_.contains(item.version) ? "" : "static ";
  }

  std::string file(std::size_t part, const Image* image) {
    std::set<std::string> builtins;
    std::set<const Symbol*> seen;
    std::string constants;
    std::string definitions;
    std::set<std::size_t> declared = used_[part];
    for (const Item& item : items_) {
      if (item.part != part) continue;
      if (!item.version->is_entry || shared_.contains(item.version))
        declared.insert(places_.at(item.version));
      definitions +=
          fmt::format("\n{}{}{}", item.code.before, storage(item), item.code.definitions);
      for (const Symbol* symbol : item.code.symbols) {
        if (symbol->kind == Symbol::Kind::builtin) builtins.insert(symbol->text + "\n");
        if (symbol->kind == Symbol::Kind::constant && seen.insert(symbol).second)
          constants += "\n" + symbol->text;
      }
    }
    if (image != nullptr) {
      for (const Builtin* builtin : linked_)
        builtins.insert(symbols_.builtin(*builtin).text + "\n");
    }
    std::string prototypes;
    for (const std::size_t place : declared)
      prototypes += fmt::format("{}{};\n", storage(items_[place]), items_[place].code.prototype);

    std::string text = fmt::format(R"(// Generated by hornc. Do not edit.
#include "hornc/detail/generated.hpp"

// What a Prolog program does, it may well mean.
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#pragma GCC diagnostic ignored "-Wtautological-compare"

using hornc::detail::Machine;
using hornc::detail::Next;
using hornc::detail::Term;

{1}
namespace hornc::detail::{0} {{

{2}{3}{4}{5}
}}  // namespace hornc::detail::{0}
)",
                                   output_.unit_namespace, fmt::join(builtins, ""), prototypes,
                                   constants, definitions, image == nullptr ? "" : unit(*image));
    if (image != nullptr && compilation_.options.target == analysis::Target::executable) {
      text += fmt::format(R"(
int main(int argc, char** argv) {{
  return hornc::detail::run_executable(hornc::detail::{}::unit(), argc, argv);
}}
)",
                          output_.unit_namespace);
    }
    return text;
  }

  std::string unit(const Image& image) {
    const std::size_t width = image.text.size() < 100'000 ? 88 : 4000;
    std::string literal;
    for (std::size_t i = 0; i < image.text.size(); i += width) {
      literal += "\n      " + string_literal(std::string_view(image.text).substr(i, width));
    }
    std::string entries;
    for (const Version* entry : image.entries)
      entries += fmt::format("\n      {},", symbols_.function(*entry).name);
    std::string builtins;
    for (const Builtin* builtin : linked_) {
      builtins += fmt::format("\n      linked({}, {}, builtin::{}),", string_literal(builtin->name),
                              builtin->arity, builtin->function_name);
    }
    const analysis::Features& features = compilation_.features;
    return fmt::format(R"(
const Unit& unit();
const Unit& unit() {{
  static constexpr char image[] ={};
  static constexpr Code entries[] = {{{}
      nullptr}};
  static const LinkedBuiltin builtins[] = {{{}
      {{}}}};
  static constexpr Unit description{{
      .name = {},
      .image = image,
      .image_size = sizeof image - 1,
      .entries = entries,
      .builtins = builtins,
      .builtin_count = {},
      .link = {},
      .swi_dialect = {},
      .strict = {},
      .occurs_check = {},
      .memory_limit = {}U,
      .attributed_variables = {},
      .destructive_assignment = {},
      .occurs_check_flag = {}}};
  return description;
}}
)",
                       literal, entries, builtins, string_literal(options_.name), linked_.size(),
                       compilation_.links_everything ? "link_everything" : "nullptr",
                       compilation_.program.dialect == frontend::Dialect::swi,
                       compilation_.program.strict, compilation_.options.occurs_check,
                       options_.memory_limit, features.attributed_variables,
                       features.mutation != analysis::Mutation::none, features.occurs_check);
  }

  const analysis::Compilation& compilation_;
  const Options& options_;
  Symbols symbols_;
  std::vector<Item> items_;
  std::map<const Version*, std::size_t> places_;
  std::map<std::size_t, std::set<std::size_t>> used_;  // by part: the places of the items it calls
  std::set<const Version*> shared_;                    // called from another file
  std::vector<const Builtin*> linked_;
  std::size_t part_count_ = 1;
  Output output_;
};

}  // namespace

Output lay_out(const analysis::Compilation& compilation, std::span<const Routine> routines,
               const Options& options) {
  return Layout(compilation, options).run(routines);
}

}  // namespace hornc::detail::codegen
