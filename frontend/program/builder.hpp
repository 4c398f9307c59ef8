// The compiler's sink and host. It stores what the loader reads in a `Program`, and makes steps of
// the start-up out of directives and of the clauses of dynamic predicates.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <vector>

#include "frontend/loader/loader.hpp"
#include "frontend/program/load.hpp"
#include "frontend/program/rehearsal.hpp"

namespace hornc::detail::frontend {

class Builder final : public loading::Sink, public loading::Host {
 public:
  Builder(const LoadOptions& options, Program& program);

  /// Loads the files of the command line, and completes the program.
  void load(const std::vector<std::string>& files);

  [[nodiscard]] loading::Loader& loader() { return loader_; }
  [[nodiscard]] const std::shared_ptr<Notation>& notation() const { return notation_; }
  [[nodiscard]] const LibraryIndex& library() const { return library_; }
  [[nodiscard]] const std::set<Indicator>& builtins() const { return builtins_; }

  void take(const loading::Event& event) override;
  Arena* arena() override { return &program_.arena; }
  std::optional<loading::FileFacts> file(std::string_view identity) override;
  loading::ModuleFacts module(std::string_view name) override;
  std::vector<Indicator> exports(std::string_view module) override;
  std::optional<loading::ImportFacts> import(loading::PredicateName local) override;
  std::optional<loading::PredicateFacts> predicate(loading::PredicateName name) override;
  bool is_builtin(Indicator indicator) override { return builtins_.contains(indicator); }

  bool may_apply(loading::PredicateName hook, const Node* first) override;
  const Node* answer(const loading::Question& question, Arena& arena) override;
  const Node* meta_specification(loading::PredicateName call, Arena& arena) override;
  bool run(const loading::Task& task) override;
  bool catch_up(Need need) override { return rehearsal_ && rehearsal_->catch_up(need); }

 private:
  struct OpenFile {
    const FoundFile* file;
    std::vector<DocComment> documentation;
  };

  // builder_events.cpp
  void store(const loading::BeginFile& event);
  void store(const loading::EndFile& event);
  void store(const loading::DeclareModule& event);
  void store(const loading::AddExport& event);
  void store(const loading::AddImport& event);
  void store(const loading::MissLibrary& event);
  void store(const loading::Declare& event);
  void store(const loading::AddClause& event);
  void store(const loading::RemoveClauses& event);
  void store(const loading::DefineOperator& event);
  void store(const loading::SetQuotes& event);
  void store(const loading::Annotate& event);
  void store(const loading::Comments& event);
  void make_dynamic(Predicate& predicate);
  void retract_at_start(const Predicate& predicate, const std::vector<FileId>& texts);
  void close_matching_rules(bool of_library);

  // builder.cpp
  [[nodiscard]] bool in_library() const;
  std::vector<LoadStep>& steps() { return in_library() ? program_.library_steps : program_.steps; }
  Module& module_named(std::string_view name);
  [[nodiscard]] Predicate* find(loading::PredicateName name) const;
  void check_exports();

  const LoadOptions options_;
  Program& program_;
  LibraryIndex library_;
  std::set<Indicator> builtins_;
  std::shared_ptr<Notation> notation_;
  loading::Loader loader_;
  std::unique_ptr<Rehearsal> rehearsal_;

  std::vector<OpenFile> open_files_;
  std::map<std::string_view, Module*> modules_by_file_;  ///< null for a file that declares none
  Predicate* last_predicate_ = nullptr;
  std::vector<Predicate*> open_matching_rules_;
  std::set<Indicator> asserted_;  ///< by the directives so far
};

}  // namespace hornc::detail::frontend
