// The Program that the compiler's sink builds, on files in a scratch directory and a small library.
// What both sinks share is tested in tests/command/sinks_test.py.
#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>

#include "frontend/program/advice.hpp"
#include "frontend/program/load.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend {
namespace {

class Loading : public testing::Test {
 protected:
  Loading() {
    std::filesystem::create_directories(directory);
    options.library = {
        {"lists", ":- module(lists, [append/3, last/2]). append(_, _, _). last(_, _)."},
        {"clp/fd", ":- module(fd, [(#=)/2, op(700, xfx, #=)]). X #= X."}};
    options.builtins = {{"write", 1}, {"succ", 2}};
  }
  ~Loading() override { std::filesystem::remove_all(directory); }

  std::string write(const std::string& name, const std::string& text) {
    const std::filesystem::path path = directory / name;
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text;
    return path.string();
  }

  void load(const std::string& text) {
    program = load_program({write("main.pl", text)}, options, diagnostics);
  }

  /// A line for each diagnostic: its line number, its severity and its message.
  [[nodiscard]] std::string messages() const {
    std::string text;
    for (const Diagnostic& entry : diagnostics.all()) {
      constexpr const char* letters[] = {" N ", " W ", " E "};
      text += std::to_string(entry.position.line) +
              letters[static_cast<std::size_t>(entry.severity)] + entry.message + "\n";
    }
    return text;
  }

  [[nodiscard]] std::string steps() const {
    std::string text;
    for (const LoadStep& step : program->steps) {
      if (const auto* run = std::get_if<DynamicClauses>(&step)) {
        text += std::string(run->predicate->name) + "*" + std::to_string(run->count);
      } else if (const auto* directive = std::get_if<Directive>(&step)) {
        text += to_text(directive->goal.term);
      } else if (const auto* start = std::get_if<Initialization>(&step)) {
        text += "init " + to_text(start->goal.term);
      } else {
        continue;
      }
      text += "; ";
    }
    return text;
  }

  /// `module:name` of what a call means.
  std::string meaning(std::string_view module, std::string_view name, std::size_t arity) {
    const Resolution found = program->resolve(program->module_named(module), name, arity);
    if (found.predicate == nullptr) return found.is_builtin ? "builtin" : "undefined";
    return std::string(found.predicate->module->name).append(":").append(found.predicate->name);
  }

  const Predicate& predicate(std::string_view name, std::size_t arity) {
    return *program->user().predicates.at({name, arity});
  }

  std::filesystem::path directory =
      std::filesystem::path(testing::TempDir()) / ("hornc loader " + std::to_string(getpid()));
  LoadOptions options;
  Diagnostics diagnostics;
  std::unique_ptr<Program> program;
};

TEST_F(Loading, InterleavesDirectivesAndDynamicClauses) {
  write("setup.pl", ":- module(setup, []). :- initialization(ready). :- first.");
  load(
      ":- initialization(main). :- dynamic d/1. d(1). d(2). :- use_module(setup). d(3). s. :- go.");
  EXPECT_EQ(steps(), "d*2; first; init ready; d*1; go; init main; ");
  EXPECT_EQ(program->files.size(), 2U);
}

TEST_F(Loading, ResolvesNamesInOrder) {
  write("m.pl", ":- module(m, [p/0, q/0, r/0]). p. q. r. hidden.");
  load(":- use_module(m, except([q/0, r/0 as s])). succ(a, b). last(a, b).");
  EXPECT_EQ(program->find_module("lists"), nullptr);
  EXPECT_EQ(meaning("user", "p", 0), "m:p");
  EXPECT_EQ(meaning("user", "q", 0), "undefined");
  EXPECT_EQ(meaning("user", "s", 0), "m:r");
  EXPECT_EQ(meaning("m", "succ", 2), "user:succ");
  EXPECT_EQ(meaning("m", "append", 3), "lists:append");
  EXPECT_EQ(meaning("lists", "succ", 2), "builtin");
  EXPECT_EQ(meaning("lists", "last", 2), "lists:last");
  EXPECT_EQ(meaning("user", "#=", 2), "undefined");
  EXPECT_EQ(messages(), "");
}

TEST_F(Loading, SuggestsWhatWasMeant) {
  write("m.pl", ":- module(m, []). hidden.");
  load(":- use_module(m). colour(red).");
  const auto suggest = [&](std::string_view name, std::size_t arity) {
    return frontend::suggest(*program, program->user(), {name, arity}).text;
  };
  EXPECT_EQ(suggest("color", 1), "did you mean colour/1?");
  EXPECT_EQ(suggest("colour", 2), "did you mean colour/1?");
  EXPECT_EQ(suggest("apend", 3), "did you mean append/3?");
  EXPECT_EQ(suggest("hidden", 0), "module m has it, but does not export it");
  EXPECT_EQ(suggest("#=", 2), "it needs `:- use_module(library(fd)).`");
  EXPECT_EQ(suggest("zebra", 0), "");
  EXPECT_EQ(suggest("past", 2), "");
}

TEST_F(Loading, LetsAProgramUseTheNameOfALibraryModule) {
  write("lists.pl", ":- module(lists, [last/2]). last(a, b).");
  load(":- use_module(library(lists)). :- use_module(lists).");
  EXPECT_EQ(meaning("user", "last", 2), "lists:last");
  EXPECT_EQ(meaning("user", "append", 3), "$library_lists:append");
  EXPECT_EQ(messages(), "");
}

TEST_F(Loading, SearchesIncludePathsAndLoadsOnce) {
  write("extra/facts.pl", "fact.");
  options.include_paths = {(directory / "extra").string()};
  load(
      ":- ensure_loaded(facts). :- [library(facts)].\n:- use_module(library(lsits)).\n:- "
      "autoload(library(absent)).");
  EXPECT_EQ(predicate("fact", 0).clauses.size(), 1U);
  EXPECT_EQ(messages(), "2 N library(lsits) is not available; did you mean library(lists)?\n");
  EXPECT_EQ(program->absent_files.front(), directory / "facts.pl");
}

TEST_F(Loading, ReadsModesAndTypesWithOperatorsOfTheirOwn) {
  load(
      ":- type tree(T) ---> leaf ; node(tree(T), T).\n"
      ":- mode p(+tree(int), -, ?atom) is semidet as find.\n:- mode p(+, -, ?), q(i).\n"
      ":- mode p(+, -, ?) is fast.\nr(a as b).");
  EXPECT_EQ(program->types.at(0).constructors.size(), 2U);
  const std::vector<ModeDeclaration>& modes = predicate("p", 3).modes;
  ASSERT_EQ(modes.size(), 2U);
  EXPECT_EQ(to_text(modes[0].arguments[0].type), "tree(int)");
  EXPECT_EQ(modes[0].arguments[1].mode, ArgumentMode::out);
  EXPECT_EQ(modes[0].determinism, DeclaredDeterminism::semidet);
  EXPECT_EQ(modes[0].cpp_name, "find");
  EXPECT_TRUE(modes[1].is_bare);
  EXPECT_EQ(messages(),
            "3 W expected `+`, `-` or `?` in place of `i`; the mode is ignored\n"
            "4 E `fast` is not a determinism; expected det, semidet, multi or nondet\n"
            "5 E syntax error: expected an operator before `as`\n");
}

TEST_F(Loading, AttachesDocumentationAndSingletons) {
  load(
      "%! p(+X:int,\n%!   -Y) is det.\n%! p(-X, +Y) is semidet.\n%\n%  Prose.\np(X, _Y).\n%! g// "
      "is det.\ng --> [].");
  const Predicate& p = predicate("p", 2);
  ASSERT_EQ(p.documentation.size(), 2U);
  EXPECT_EQ(to_text(p.documentation[0].header), "p(+ (X:int), -Y) is det");
  EXPECT_EQ(p.documentation[1].position, (Position{1, 3, 4}));
  EXPECT_EQ(p.documentation[1].text, "Prose.");
  EXPECT_EQ(predicate("g", 2).documentation.size(), 1U);
  EXPECT_EQ(messages(), "6 W singleton variable X\n");
}

TEST_F(Loading, TranslatesRulesAndBars) {
  options.dialect = Dialect::swi;
  options.goals = {"p(1) | q"};
  load("p(1) => true.");
  EXPECT_EQ(to_text(predicate("p", 1).clauses.back().body),
            "throw(error(existence_error(matching_rule, p(_A0)), p/1))");
  EXPECT_EQ(to_text(program->goals.at(0).term), "p(1) ; q");
}

TEST(Diagnostics, SumUpAFlood) {
  Diagnostics diagnostics;
  for (int count = 0; count < 1000; ++count)
    diagnostics.warning({}, "singleton variable X" + std::to_string(count));
  diagnostics.warning({}, "undefined predicate p/1");
  const std::string text = diagnostics.render();
  EXPECT_EQ(std::ranges::count(text, '\n'), 27);
  EXPECT_NE(text.find("warning: undefined predicate p/1"), std::string::npos);
  EXPECT_NE(text.find("note: 975 more of this kind"), std::string::npos);
  EXPECT_EQ(diagnostics.all().size(), 1001U);
}

TEST(Diagnostics, ShowTheLineAndACaret) {
  Diagnostics diagnostics;
  const FileId file = diagnostics.sources().add("a.pl", "first.\n\t猫(x y).\n");
  diagnostics.error({file, 2, 6}, "a \"fault\"").note("advice");
  diagnostics.treat_warnings_as_errors(true);
  diagnostics.warning({}, "nowhere");
  EXPECT_EQ(diagnostics.render(),
            "a.pl:2:6: error: a \"fault\"\n\t猫(x y).\n\t     ^\na.pl:2:6: note: advice\nhornc: "
            "error: nowhere\n");
  EXPECT_EQ(diagnostics.error_count(), 2U);
  EXPECT_NE(
      diagnostics.render_json().find(
          R"({"severity": "error", "file": "a.pl", "line": 2, "column": 6, "message": "a \"fault\"", "notes": [{)"),
      std::string::npos);
}

}  // namespace
}  // namespace hornc::detail::frontend
