// The interpreter's sink: what the loader reads goes into the database of a machine.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "frontend/loader/sink.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail {

namespace loading = frontend::loading;

/// It must be used on the machine's own stack, and leaves nothing on the heap.
class DatabaseSink final : public loading::Sink {
 public:
  /// What the database refuses is reported to `diagnostics`.
  DatabaseSink(Machine& m, frontend::Diagnostics& diagnostics)
      : m_(m), db_(database(m)), diagnostics_(diagnostics) {}

  void take(const loading::Event& event) override;
  frontend::Arena* arena() override { return nullptr; }
  std::optional<loading::FileFacts> file(std::string_view identity) override;
  loading::ModuleFacts module(std::string_view name) override;
  std::vector<frontend::Indicator> exports(std::string_view module) override;
  std::optional<loading::ImportFacts> import(loading::PredicateName local) override;
  std::optional<loading::PredicateFacts> predicate(loading::PredicateName name) override;
  bool is_builtin(frontend::Indicator indicator) override;

  /// The libraries that the program imports and that do not exist.
  [[nodiscard]] const std::vector<std::string>& missing_libraries() const { return missing_; }

 private:
  struct OpenFile {
    Term identity;
    bool is_library;
    Module* module = nullptr;
    std::map<frontend::FileId, std::shared_ptr<const SourceText>>
        texts{};  // with those it includes
  };

  void store(const loading::BeginFile& event);
  void store(const loading::EndFile& event);
  void store(const loading::DeclareModule& event);
  void store(const loading::AddExport& event);
  void store(const loading::AddImport& event);
  void store(const loading::MissLibrary& event);
  void store(const loading::Declare& event);
  void store(const loading::AddClause& event);
  void store(const loading::RemoveClauses& event);
  void store(const loading::Annotate& event);
  void store(const loading::DefineOperator& /*event*/) {}
  void store(const loading::SetQuotes& /*event*/) {}
  void store(const loading::Comments& /*event*/) {}

  bool prepare_for_clause(Procedure& procedure);
  void add_matching_rule(Procedure& procedure, const frontend::Node* head, Term head_term,
                         Term body, RulePlaces places);
  RulePlaces places_of(const loading::Goal& body);
  [[nodiscard]] const OpenFile& open_file() const;
  Functor functor_of(frontend::Indicator indicator);
  Procedure* find(loading::PredicateName name);

  Machine& m_;
  Database& db_;
  frontend::Diagnostics& diagnostics_;
  std::vector<OpenFile> open_files_;
  std::vector<std::string> missing_;
  frontend::Position position_;  // of the event
  /// The numbers of the references to the clauses that each text gave a multifile procedure.
  std::map<std::pair<const Procedure*, frontend::FileId>, std::vector<Term>> contributions_;
};

}  // namespace hornc::detail
