// The rules and declarations of CHR are kept until their file ends, and then translated together by
// library/clp/chr/translate.pl. A term_expansion/2 hook would have to store them in the program.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "frontend/loader/loader.hpp"

namespace hornc::detail::frontend::loading {
namespace {

constexpr auto rule_forms = std::to_array<Indicator>(
    {{"<=>", 2}, {"==>", 2}, {"@", 2}, {"pragma", 2}, {"constraints", 1}, {"handler", 1}});
/// These are clauses like any other, unless the file is known to be CHR.
constexpr auto old_forms = std::to_array<Indicator>({{"option", 2}, {"rules", 1}});
constexpr auto directive_forms = std::to_array<Indicator>({{"chr_constraint", 1},
                                                           {"chr_type", 1},
                                                           {"chr_option", 2},
                                                           {"chr_declaration", 1},
                                                           {"chr_preprocessor", 1},
                                                           {"constraints", 1},
                                                           {"handler", 1}});

bool is_among(const Node* term, std::span<const Indicator> forms) {
  return std::ranges::any_of(forms,
                             [&](Indicator form) { return term->is(form.name, form.arity); });
}

/// Moves a clause to the term that it was made of, and numbers its variables from zero. A goal
/// takes the place of the first part of that term with its name and arity.
class Relocation {
 public:
  Relocation(Arena& arena, const Goal& source) : build_(arena, source.position) {
    for_each_subterm(source.term, [&](const Node* part) {
      if (part->is_callable())
        places_.try_emplace(Indicator{part->name(), part->arity()}, part->position());
    });
  }

  const Node* copy(const Node* term) {
    if (term->is_variable()) {
      const auto next = static_cast<std::uint32_t>(numbers_.size());
      const std::uint32_t number = numbers_.try_emplace(term->variable_index(), next).first->second;
      return build_.variable(fmt::format("_V{}", number), number);
    }
    if (!term->is_callable()) return term;
    std::vector<const Node*> arguments;
    for (const Node* argument : term->arguments()) arguments.push_back(copy(argument));
    const auto place = places_.find({term->name(), term->arity()});
    return (place == places_.end() ? build_ : build_.at(place->second))
        .compound(term->name(), arguments);
  }

 private:
  NodeBuilder build_;
  std::map<Indicator, Position> places_;
  std::map<std::uint32_t, std::uint32_t> numbers_;
};

}  // namespace

/// False if the term is no part of a CHR program.
bool Loader::take_chr_term(const Goal& term) {
  const bool is_directive = term.term->is(":-", 1);
  const bool is_chr_file = !load().chr_terms.empty();
  if (is_directive
          ? !is_among(term.term->argument(0), directive_forms)
          : !is_among(term.term, rule_forms) && !(is_chr_file && is_among(term.term, old_forms))) {
    return false;
  }
  if (!is_loading()) return false;
  if (!is_chr_file) {
    // A module that only sees the import of `user` may have its own use for these operators.
    const Indicator mark{"chr_show_store", 1};
    auto import = sink_.import({term.module, mark});
    if (!import && is_directive) import = sink_.import({"user", mark});
    if (!import || !sink_.module(import->original.module).is_library) return false;
  }
  warn_of_singletons();
  load().chr_terms.push_back(keep(term, load().own_nodes));
  return true;
}

void Loader::translate_chr_terms() {
  const std::vector<Goal> sources = std::exchange(load().chr_terms, {});
  if (sources.empty()) return;
  const std::string_view module = sources.front().module;
  const NodeBuilder build(arena(), sources.front().position);
  std::vector<const Node*> terms;
  std::uint32_t count = 0;
  for (const Goal& source : sources) {
    terms.push_back(source.term);
    count = std::max(count, source.variable_count);
  }
  const Node* results = build.variable("_", count);
  const Node* goal = build.compound("translate", {build.list(terms), build.atom(module), results});
  const Question question{{goal, "$chr_translate", count + 1, sources.front().position},
                          results,
                          "the translation of CHR",
                          context()};
  const Node* answer = host_.answer(question, arena());
  if (answer == nullptr) {
    diagnostics_.error(question.goal.position, "the CHR rules of this file cannot be translated");
    return;
  }
  for (const Node* result : split_list(answer).elements) {
    const Goal& source = sources[static_cast<std::size_t>(result->argument(0)->integer())];
    if (result->is("error", 2)) {
      diagnostics_.error(source.position, std::string(result->argument(1)->name()));
    } else {
      const Node* clause = Relocation(arena(), source).copy(result->argument(1));
      add_term({clause, module, count_variables(clause), source.position}, true);
    }
  }
}

}  // namespace hornc::detail::frontend::loading
