// The files that a program consists of, and the place in them whose goal is running. Both the
// loader and the start-up of compiled code keep these, so a program can ask without the loader.
#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "frontend/reader/node.hpp"
#include "frontend/reader/notation.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail {

/// A directive of a compiled program, which may ask for files that the compiler has loaded.
class CompiledDirective {
 public:
  /// Starts the file with this `load_key`, if the directive loaded it when it was compiled.
  virtual bool start_file(std::string_view key) = 0;

 protected:
  ~CompiledDirective() = default;
};

/// What prolog_load_context/2 tells. Its atoms are pinned.
struct LoadContext {
  Term module = "user"_atom;
  Term source = Term::none;  // none outside any file
  Term file = Term::none;
  std::uint32_t line = 0;
  const frontend::Node* term = nullptr;
  std::vector<Term>* variables = nullptr;  // of the term, if a hook has them
  CompiledDirective* directive = nullptr;
};

class Sources final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::sources;

  struct File {
    Module* module = nullptr;  // null if it declares none
    bool is_compiled = false;
  };

  explicit Sources(Machine& m) : m_(m) {}
  void mark_atoms(AtomTable& atoms) override;

  /// Adds the file unless it is known. One of the library is not listed.
  File& add(Term identity, bool is_library);
  [[nodiscard]] const File* find(Term identity) const;
  [[nodiscard]] const std::unordered_map<Term, File>& files() const { return files_; }
  /// In the order of loading.
  [[nodiscard]] const std::vector<Term>& listed() const { return listed_; }

  LoadContext context;

  // What compiled directives have given to initialization/1,2 as a goal.
  struct Deferred {
    Term file;
    std::uint32_t line;
    Record goal;
  };
  std::vector<Deferred> deferred;
  Record main_goal;

 private:
  Machine& m_;
  std::unordered_map<Term, File> files_;
  std::vector<Term> listed_;
};

inline Sources& sources(Machine& m) { return service<Sources>(m); }

/// While it lives, goals run in the context, and read and write as its module does.
class InContext {
 public:
  InContext(Machine& m, const LoadContext& context);
  InContext(const InContext&) = delete;
  InContext& operator=(const InContext&) = delete;
  ~InContext() { sources_.context = outer_; }

 private:
  Sources& sources_;
  LoadContext outer_;
  frontend::SourceModule source_module_;
};

}  // namespace hornc::detail
