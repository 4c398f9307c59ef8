// The reader, the printer, the translations and source decoding.
#include "frontend/reader/reader.hpp"

#include <gtest/gtest.h>

#include <random>
#include <string>
#include <utility>
#include <vector>

#include "frontend/reader/decode.hpp"
#include "frontend/reader/library_index.hpp"
#include "frontend/reader/printer.hpp"
#include "frontend/reader/translate.hpp"

namespace hornc::detail::frontend {
namespace {

using namespace std::string_literals;
using Cases = std::vector<std::pair<std::string, std::string>>;

const SyntaxFlags usual = SyntaxFlags::initial(Dialect::iso);
const SyntaxFlags strict = SyntaxFlags::initial(Dialect::iso, true);
const SyntaxFlags swi = SyntaxFlags::initial(Dialect::swi);

/// The term without operators, so that its structure shows.
std::string canonical(const Node* term) {
  OperatorTable none;
  for (const NamedOperator& entry : none.all()) none.define(0, entry.type, entry.name);
  return to_text(term, {.operators = &none});
}

std::string read(const std::string& text, const SyntaxFlags& flags,
                 const OperatorTable& operators) {
  Arena arena;
  const ReadResult result = read_term_from_text(text, arena, operators, flags);
  return result.term == nullptr ? "error" : canonical(result.term);
}

void expect_readings(const SyntaxFlags& flags, const Cases& cases) {
  const OperatorTable operators(flags.dialect, flags.strict);
  for (const auto& [text, expected] : cases)
    EXPECT_EQ(read(text, flags, operators), expected) << text;
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  for (std::size_t index = 0; index < count; ++index) result += text;
  return result;
}

/// Counts how far the reader has looked.
class Stream final : public CharacterSource {
 public:
  explicit Stream(std::string text) : text_(std::move(text)) {}

  int peek() override {
    seen_ = offset_ + 1;
    return offset_ < text_.size() ? text_[offset_] : end_of_input;
  }
  void advance() override { ++offset_; }
  [[nodiscard]] std::string rest() const { return text_.substr(offset_); }
  [[nodiscard]] std::size_t lookahead() const { return seen_ - offset_; }

 private:
  std::string text_;
  std::size_t offset_ = 0;
  std::size_t seen_ = 0;
};

TEST(Reader, ReadsStandardSyntaxInEveryMode) {
  const Cases cases{
      {"a :- b, c ; d", ":-(a, ;(','(b, c), d))"},
      {"1 - 2 - 3 * 4 ^ 5 ^ 6", "-(-(1, 2), *(3, ^(4, ^(5, 6))))"},
      {"a - -1 - (-(1)) - -a", "-(-(-(a, -1), -(1)), -(a))"},
      {"\\+ (a, b)", "\\+(','(a, b))"},
      {"f(+, [-|*], ;)", "f(+, [-|*], ;)"},
      {"'.'(a, '[]')", "[a]"},
      {"{a, b}", "{','(a, b)}"},
      {"[ ](1)", "[](1)"},
      {"'it''s \\x41\\\\101\\\\n\\\nx'", "'it\\'s AA\\nx'"},
      {"[0'a, 0''', 0'\\n, 0' , 0xff, 0o17, 0b101, 007]", "[97, 39, 10, 32, 255, 15, 5, 7]"},
      {"[9223372036854775808, 0x10000000000000000]", "[9223372036854775808, 18446744073709551616]"},
      {"[1.5e3, 2.5E-1, 1.0e-999, -0.0]", "[1500.0, 0.25, 0.0, -0.0]"},
      {"f(/* * / */ a % b\n)", "f(a)"},
      {"f(żółw, Żuk, 猫, ≠, '“')", "f(żółw, Żuk, 猫, ≠, '“')"},
  };
  for (const SyntaxFlags& flags : {strict, usual, swi}) expect_readings(flags, cases);
}

TEST(Reader, RefusesFaultsInEveryMode) {
  Cases cases;
  for (const char* text : {"f(a", "f (a)", "[a,]", "[a|b,c]", "a = b = c", "X(1)", "'\\z'",
                           "1.0e999", "/* a", "'a", "a b", "'\\xD800\\'", "a. b.", "\x01"}) {
    cases.emplace_back(text, "error");
  }
  for (const SyntaxFlags& flags : {strict, usual, swi}) expect_readings(flags, cases);
}

TEST(Reader, AcceptsWhatPeopleTypeUnlessStrict) {
  const Cases cases{
      {"[1e10, 1e-2, 16'ff]", "[1.0e+10, 0.01, 255]"},
      {"'\\e\\s\\u00e9\\x41'", "'\\x1b\\ éA'"},
      {"0''", "39"},
      {"- = -", "=(-, -)"},
      {"X = \\+a", "=(X, \\+(a))"},
      {"f(a :- b, c)", "f(:-(a, b), c)"},
      {"a | b", "'|'(a, b)"},
      {":- dynamic a/1, mod/2", ":-(dynamic(','(/(a, 1), /(mod, 2))))"},
      {":- dynamic mod/2", ":-(dynamic(/(mod, 2)))"},
      {"`a`", "[97]"},
      {"'\t'", "'\\t'"},
  };
  expect_readings(usual, cases);
  for (const auto& entry : cases) expect_readings(strict, {{entry.first, "error"}});
}

TEST(Reader, KeepsTheMeaningOfAtomsThatAreExtraOperators) {
  expect_readings(usual, {{"X = table-a, Y = \\+ -b", "','(=(X, -(table, a)), =(Y, \\+(-(b))))"},
                          {"[table-3, dynamic=1, table]", "[-(table, 3), =(dynamic, 1), table]"}});
}

TEST(Reader, FollowsTheDialect) {
  expect_readings(usual, {{"- 1", "-1"},
                          {"\"ab\"", "[97, 98]"},
                          {"1_000", "error"},
                          {"a => b", "error"},
                          {"'a\nb'", "error"}});
  expect_readings(swi, {{"- 1", "-(1)"},
                        {"\"a\nb\"", "\"a\\nb\""},
                        {"[1_000, 2 000 000]", "[1000, 2000000]"},
                        {"a => b", "=>(a, b)"},
                        {"[-2r3, -1.0Inf]", "[-2r3, -1.0Inf]"},
                        {"t{b: f(), 1: X.k}", "'$dict'(t, '$dot'(X, k), 1, '$nullary'(f), b)"},
                        {"t{a: 1, a: 2}", "error"},
                        {"{|s||a|b|}", "'$quasi_quotation'(s, \"a|b\")"},
                        {"1r0", "error"}});
}

TEST(Reader, UsesOperatorsDefinedAtRunTime) {
  OperatorTable operators(Dialect::iso, true);
  operators.define(9, OperatorType::fy, "pre");
  operators.define(9, OperatorType::yf, "post");
  operators.define(0, OperatorType::yfx, "+");
  EXPECT_EQ(read("pre 1 post post", strict, operators), "pre(post(post(1)))");
  EXPECT_EQ(read("1 + 2", strict, operators), "error");
  EXPECT_EQ(read("+ 2", strict, operators), "+(2)");
}

TEST(Operators, FollowTheRulesOfOp) {
  const OperatorTable operators;
  EXPECT_EQ(operators.check(1201, OperatorType::fx, "a"), OperatorRefusal::priority);
  EXPECT_EQ(operators.check(0, OperatorType::xfy, ","), OperatorRefusal::modify);
  EXPECT_EQ(operators.check(999, OperatorType::xfy, "|"), OperatorRefusal::create);
  EXPECT_EQ(operators.check(200, OperatorType::xf, "+"), OperatorRefusal::create);
  EXPECT_EQ(operators.check(200, OperatorType::fy, "*"), OperatorRefusal::none);
}

TEST(Reader, ConvertsCharactersOutsideQuotes) {
  const CharConversion conversion{{'A', 'a'}, {'&', ','}};
  SyntaxFlags flags = strict;
  flags.char_conversion = &conversion;
  expect_readings(flags, {{"f(A & 'A&', 0'A)", "f(a, 'A&', 65)"}});
}

TEST(Reader, NumbersVariablesAndKeepsComments) {
  Arena arena;
  SyntaxFlags flags;
  flags.keep_comments = true;
  const ReadResult result =
      read_term_from_text("%! doc\né(X, _, _Y, _, X).", arena, OperatorTable(), flags);
  ASSERT_EQ(result.variables.size(), 4U);
  EXPECT_EQ(result.variables[0].occurrences, 2U);
  EXPECT_FALSE(result.variables[1].is_singleton());
  EXPECT_TRUE(result.variables[2].is_singleton());
  EXPECT_EQ(result.term->argument(4)->variable_index(), 0U);
  EXPECT_EQ(result.term->argument(1)->position(), (Position{0, 2, 6}));
  ASSERT_EQ(result.comments.size(), 1U);
  EXPECT_EQ(result.comments[0].text, "%! doc");
}

TEST(Reader, TellsManyVariablesApart) {
  std::string names;
  for (int index = 0; index < 50; ++index) names += "V" + std::to_string(index) + ",";
  Arena arena;
  const ReadResult result =
      read_term_from_text("[" + names + names + "a]", arena, OperatorTable(), usual);
  ASSERT_EQ(result.variables.size(), 50U);
  for (const VariableUse& use : result.variables) EXPECT_EQ(use.occurrences, 2U);
}

TEST(Reader, RecoversAtTheNextClause) {
  Arena arena;
  Reader reader("a(.\nb.\nc('don't').\nd.\ne :- f g, '. '.\nh.");
  std::string seen;
  while (true) {
    const ReadResult& result = reader.read(arena, OperatorTable(), usual);
    if (result.at_end()) break;
    seen += result.error ? std::to_string(result.error->position.line) : to_text(result.term);
  }
  EXPECT_EQ(seen, "1b3d5h");
}

TEST(Reader, NamesTheLikelyCause) {
  for (const auto& [text, cause] : Cases{{"f(“a”)", "typographic quote"},
                                         {"X is 1 – 2", "typographic dash"},
                                         {"a\nb.", "full stop missing"},
                                         {"X <= 1", "=<"},
                                         {"f (a)", "no space"},
                                         {"f([a)", "to close the `[` at 1:3"}}) {
    Arena arena;
    const ReadResult result = read_term_from_text(text, arena, OperatorTable(), usual);
    ASSERT_TRUE(result.error) << text;
    EXPECT_NE(result.error->message.find(cause), std::string::npos) << result.error->message;
  }
}

TEST(Reader, LeavesTheRestOfAStreamAlone) {
  for (const char* term : {"a.", "X = 1.", "0'a.", "1.0.", "f('. ').", "oops 1 ."}) {
    Stream stream(term + "\nrest"s);
    Arena arena;
    Reader reader(stream);
    EXPECT_FALSE(reader.read(arena, OperatorTable(), usual).at_end());
    EXPECT_EQ(stream.rest(), "\nrest") << term;
    EXPECT_EQ(stream.lookahead(), 1U) << term;
  }
}

TEST(Reader, ParsesNumbers) {
  for (const auto& [text, expected] : Cases{{" /**/ 12", "12"},
                                            {"- 1.5", "-1.5"},
                                            {"0'a", "97"},
                                            {"-9223372036854775808", "-9223372036854775808"},
                                            {"1 ", "error"},
                                            {"1.", "error"},
                                            {"", "error"},
                                            {"1e1", "error"},
                                            {"--1", "error"}}) {
    Arena arena;
    const Node* number = parse_number(text, arena, strict);
    EXPECT_EQ(number == nullptr ? "error" : to_text(number), expected) << text;
  }
}

// A walk that recursed would overflow the usual stack of 8 MB well before this depth.
TEST(Reader, HandlesLongAndDeepTerms) {
  constexpr std::size_t size = 150'000;
  for (const std::string& text :
       {"[" + repeated("a, ", size) + "a]", repeated("s(", size) + "0" + repeated(")", size),
        repeated("a^", size) + "a"}) {
    Arena arena;
    const Node* term = read_term_from_text(text, arena, OperatorTable(), usual).term;
    ASSERT_NE(term, nullptr);
    EXPECT_TRUE(to_text(term) == text);
  }
}

const Node* random_term(const NodeBuilder& build, std::mt19937& random, int depth) {
  static const std::vector<std::string> names{"a",  "-",   "+",       "*",  "^",    ",", "|",
                                              ":-", "\\+", "is",      "[]", "{}",   ".", "A b",
                                              "",   "é",   "dynamic", ";",  "post", "\n"};
  const std::string& name = names[random() % names.size()];
  switch (random() % (depth == 0 ? 3 : 8)) {
    case 0: return build.atom(name);
    case 1: return build.integer(static_cast<std::int64_t>(random() % 7) - 3);
    case 2: return build.floating((static_cast<double>(random()) - 2e9) * 1e-7);
    default: break;
  }
  std::vector<const Node*> arguments(1 + (random() % 5 / 2));
  for (const Node*& argument : arguments) argument = random_term(build, random, depth - 1);
  return build.compound(name, arguments);
}

TEST(Printer, WritesWhatReadsBack) {
  std::mt19937 random(1);
  OperatorTable operators;
  operators.define(200, OperatorType::yf, "post");
  for (int round = 0; round < 2000; ++round) {
    Arena arena;
    const Node* term = random_term(NodeBuilder(arena), random, 4);
    const std::string text = to_text(term, {.operators = &operators});
    for (const SyntaxFlags& flags : {strict, usual}) {
      const Node* back = read_term_from_text(text, arena, operators, flags).term;
      ASSERT_TRUE(back != nullptr && identical(back, term)) << text << " for " << canonical(term);
    }
  }
}

TEST(Printer, LaysOutClausesAndCutsLongText) {
  Arena arena;
  const Node* clause =
      read_term_from_text("p([X|T]):-X>0,(q;r),Y is X+1", arena, OperatorTable(), usual).term;
  EXPECT_EQ(clause_to_text(clause), "p([X|T]) :-\n    X > 0,\n    (q ; r),\n    Y is X+1.");
  EXPECT_EQ(to_text(clause, {.max_length = 5}), "p([X|...");
}

std::string translated(const std::string& text) {
  Arena arena;
  const Node* rule = read_term_from_text(text, arena, OperatorTable(Dialect::swi), swi).term;
  std::uint32_t count = count_variables(rule);
  const Translation translation = rule->is("=>", 2)
                                      ? translate_matching_rule(arena, rule, count)
                                      : translate_grammar_rule(arena, rule, count, Dialect::iso);
  return translation.term == nullptr ? translation.error.message() : to_text(translation.term);
}

TEST(Translation, GivesPlainClauses) {
  const Cases cases{
      {"a --> [x], b(X), \"y\"", "a(_S0, _S1) :- _S0 = [x|_S2], b(X, _S2, _S3), _S3 = [121|_S1]"},
      {"a --> !", "a(_S0, _S1) :- !, _S0 = _S1"},
      {"a --> {g} | \\+ b", "a(_S0, _S1) :- g, _S0 = _S1 ; \\+ b(_S0, _S2), _S0 = _S1"},
      {"a, [x] --> G", "a(_S0, _S1) :- phrase(G, _S0, _S2), _S1 = [x|_S2]"},
      {"m:a --> n:call(G, 1)", "m:a(_S0, _S1) :- n:call(G, 1, _S0, _S1)"},
      {"a --> 1", "`1` is not callable"},
      {"a --> [x|y]", "`[x|y]` is not a list"},
      {"X --> a", "`X` must not be a variable"},
      {"p(f(X), X, a), g => b",
       "p(_A1, X, _A2) :- nonvar(_A1), _A1 = f(_A3), _A2 == a, _A3 == X, g, !, b"},
      {"p(X), X = f(Y) => b", "p(X) :- nonvar(X), X = f(Y), !, b"},
  };
  for (const auto& [rule, clause] : cases) EXPECT_EQ(translated(rule), clause);
}

TEST(Decoding, GivesTheCleanText) {
  const Cases cases{
      {"\xEF\xBB\xBF"
       "a.\r\nb.\rc.",
       "a.\nb.\nc."},
      {"\xFF\xFE"
       "a\0\xE9\0\x3D\xD8\x00\xDE"s,
       "aé😀"},
      {"\0a\0.\0\r\0\n"s, "a.\n"},
      {"#!/usr/bin/env hornc\na.", "% /usr/bin/env hornc\na."},
      {":- encoding(iso_latin_1).\n\xE9.", ":- encoding(iso_latin_1).\né."},
      {"a. % Jos\xE9\nb.", "a. % Jos\uFFFD\nb."},
  };
  for (const auto& [bytes, text] : cases) {
    const DecodedSource source = decode_source(bytes);
    EXPECT_FALSE(source.error) << text;
    EXPECT_EQ(source.text, text);
  }
}

TEST(Decoding, RefusesToGuess) {
  const DecodedSource latin = decode_source("% \xE9\ncaf\xE9.");
  ASSERT_TRUE(latin.error);
  EXPECT_EQ(latin.error->position, (Position{0, 2, 4}));
  EXPECT_NE(latin.error->message.find("Latin-1"), std::string::npos);
  EXPECT_TRUE(decode_source(":- encoding(klingon).").error);
  EXPECT_TRUE(decode_source("\xFF\xFE"
                            "a")
                  .error);
}

TEST(LibraryIndex, FindsExportsAndFiles) {
  const std::vector<LibraryFile> files{{"lists", ":- module(lists, [append/3])."},
                                       {"dcg/basics", ":- module(dcg_basics, [blank//0])."}};
  Arena arena;
  const LibraryIndex index(files, arena);
  EXPECT_EQ(index.autoload("append", 3), &files.front());
  EXPECT_EQ(index.autoload("blank", 2), nullptr);
  EXPECT_EQ(index.exporter("blank", 2), &files.back());
  EXPECT_EQ(index.file_of_module("dcg_basics"), &files.back());
  EXPECT_EQ(find_library_file(files, "basics"), &files.back());
}

}  // namespace
}  // namespace hornc::detail::frontend
