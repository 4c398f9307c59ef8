#include "driver/lsp/surveyor.hpp"

#include "analysis/report.hpp"
#include "driver/compilation.hpp"
#include "driver/dialect.hpp"
#include "driver/large_stack.hpp"
#include "driver/lsp/indexer.hpp"
#include "driver/lsp/reports.hpp"
#include "frontend/program/rehearsal.hpp"
#include "frontend/reader/characters.hpp"
#include "frontend/reader/printer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace hornc::detail::driver::lsp {
namespace {

namespace loading = frontend::loading;

constexpr std::size_t memory_for_goals = std::size_t{512} << 20U;

/// No expansion applies, and no condition holds.
class NoRehearsal final : public frontend::Rehearsal {
 public:
  void follow(const loading::Event& /*event*/) override {}
  bool follow(const loading::Task& /*task*/) override { return false; }
  bool catch_up(loading::Host::Need /*need*/) override { return false; }
  const frontend::Node* answer(const loading::Question& /*question*/,
                               frontend::Arena& /*arena*/) override {
    return nullptr;
  }
  bool may_apply(loading::PredicateName /*hook*/, const frontend::Node* /*first*/) override {
    return false;
  }
  bool is_dynamic(loading::PredicateName /*name*/) override { return false; }
};

/// The editor has decoded its text already. In UTF-32, no `:- encoding` has it decoded again.
std::string bytes_of(const std::string& text) {
  if (text.find("encoding") == std::string::npos) return text;
  std::string bytes;
  const auto put = [&](char32_t character) {
    for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(character >> shift);
  };
  if (!text.starts_with("\uFEFF")) put(U'\uFEFF');
  for (std::size_t offset = 0; offset < text.size();) put(frontend::next_utf8(text, offset));
  return bytes;
}

/// What a missing clause leads to is no news beside the syntax error that it has.
class Echoes {
 public:
  Echoes(std::span<const SourceTerm> terms, Sources& sources) {
    for (const SourceTerm& each : terms) {
      const Sources::File* const file = sources.find(each.position.file);
      if (each.term != nullptr || file == nullptr) continue;
      const Token* const start = file->tokens.at(each.position);
      if (start == nullptr) continue;
      // Where a full stop is missing, the next clause is lost as well.
      for (const Token& token : file->tokens.term_of(*start)) {
        if (token.is_name() &&
            (&token == start || file->tokens.range_of(token).start.character == 0))
          names_.insert(frontend::atom_to_text(token.text));
      }
    }
  }

  [[nodiscard]] bool include(const frontend::Diagnostic& diagnostic) const {
    const std::string message = " " + diagnostic.message;
    const auto is_named = [&](const std::string& name) {
      const auto has = [&](const std::string& text) { return message.find(text) != message.npos; };
      return has(" " + name + "/") || has(" " + name + "(") || has("`" + name + "(");
    };
    return std::ranges::any_of(names_, is_named);
  }

 private:
  std::set<std::string> names_;
};

void add_versions(const Compilation& compilation, Sources& sources, Verdict& verdict) {
  std::multimap<frontend::Position, const frontend::Predicate*> by_place;
  for (const frontend::Predicate& predicate : compilation.program().predicates)
    by_place.emplace(predicate.position, &predicate);
  for (const analysis::ReportEntry& entry : analysis::report(compilation.analysis())) {
    const auto [first, last] = by_place.equal_range(entry.position);
    for (auto each = first; each != last; ++each) {
      // One term may have been expanded to several predicates.
      const std::string name = frontend::atom_to_text(each->second->name);
      if (entry.mode != name && !entry.mode.starts_with(name + "(")) continue;
      verdict.versions[key_of(*each->second, sources)].push_back(
          fmt::format("`{} is {}`: {}{}{}", entry.mode, entry.determinism, entry.became,
                      entry.reason.empty() ? "" : ", because ", entry.reason));
    }
  }
}

void survey(const Assignment& assignment, const Files& files, const Reporter& reporter) {
  reporter.limit_time(assignment.runs_goals ? patience_with_goals : patience_with_compiler);
  std::vector<SourceTerm> terms;
  Compilation compilation(assignment.options);
  frontend::Program& program = compilation.load(Product::report, [&](frontend::LoadOptions& load) {
    for (const auto& [file, document] : files.open)
      load.unsaved[file] = bytes_of(document.text.content());
    load.on_term = [&](const loading::Goal& read) {
      terms.push_back({read.term, std::string(read.module), read.position});
    };
    if (!assignment.runs_goals)
      load.make_rehearsal = [](frontend::Program&) { return std::make_unique<NoRehearsal>(); };
  });
  reporter.limit_time(patience_with_compiler);

  Sources sources(program, files.encoding);
  Survey found{make_index(program, terms, sources), {}};
  const std::vector<std::string>& arguments = assignment.options.compile.files;
  for (const auto* list :
       {&arguments, &std::as_const(program.files), &std::as_const(program.absent_files)}) {
    for (const std::string& path : *list) {
      const std::string file = frontend::file_on_disk(path).identity;
      found.index.inputs[file] = files.stamp_of(file);
    }
  }
  const std::deque<frontend::Diagnostic>& diagnostics = compilation.diagnostics().all();
  Verdict& verdict = found.verdict;
  for (const frontend::Diagnostic& each : diagnostics)
    verdict.findings.push_back(sources.finding_of(each, arguments.front()));
  reporter.report(encode(found));
  if (!assignment.examines) return;

  compilation.examine(Product::report);
  const Echoes echoes(terms, sources);
  for (std::size_t i = verdict.findings.size(); i < diagnostics.size(); ++i) {
    if (!echoes.include(diagnostics[i]))
      verdict.findings.push_back(sources.finding_of(diagnostics[i], arguments.front()));
  }
  if (compilation.is_examined()) add_versions(compilation, sources, verdict);
  reporter.report(encode(verdict));
}

}  // namespace

void survey_program(Assignment assignment, const Files& files, const Reporter& reporter) {
  CompileOptions& compile = assignment.options.compile;
  adopt_expected_dialect(compile, bytes_of(files.text_of(compile.files.front())));
  if (compile.memory_limit == 0) compile.memory_limit = memory_for_goals;
  with_large_stack([&] { survey(assignment, files, reporter); });
}

}  // namespace hornc::detail::driver::lsp
