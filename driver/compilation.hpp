// The compiler's stages in order: load, check, analyse, generate.
#pragma once

#include "analysis/check/check.hpp"
#include "codegen/header/import_wrappers.hpp"
#include "codegen/pipeline.hpp"
#include "driver/options.hpp"
#include "frontend/diagnostics/diagnostics.hpp"
#include "frontend/program/load.hpp"

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace hornc::detail::driver {

/// One program on its way through the compiler. Use it inside `with_large_stack`.
class Compilation {
 public:
  explicit Compilation(const Options& options);

  /// Loads, checks and analyses the program. False if there are errors.
  bool analyse(Product product);

  /// The two halves of `analyse`, for an editor, which goes on after errors in the text.
  frontend::Program& load(Product product,
                          const std::function<void(frontend::LoadOptions&)>& adjust = {});
  void examine(Product product);
  /// False if the C++ headers stood in the way.
  [[nodiscard]] bool is_examined() const { return pipeline_ != nullptr; }

  /// These need a successful `analyse`.
  [[nodiscard]] std::vector<codegen::File> generate();
  [[nodiscard]] const analysis::Compilation& analysis() const { return pipeline_->compilation(); }
  [[nodiscard]] const frontend::Program& program() const { return *program_; }

  [[nodiscard]] const frontend::Diagnostics& diagnostics() const { return diagnostics_; }

  /// Whether Prolog code ran while loading. It may have looked at anything.
  [[nodiscard]] bool ran_user_code() const { return ran_user_code_; }

 private:
  void show_times();

  const Options& options_;
  codegen::PassOptions passes_;
  frontend::Diagnostics diagnostics_;
  std::unique_ptr<frontend::Program> program_;
  codegen::ImportWrappers imports_;
  analysis::Proofs proofs_;
  std::unique_ptr<codegen::Pipeline> pipeline_;
  analysis::Target target_ = analysis::Target::executable;
  bool ran_user_code_ = false;
};

/// A program as C++.
struct Translation {
  std::vector<codegen::File> files;
  std::vector<std::string> inputs;        ///< the files that were read
  std::vector<std::string> absent_files;  ///< those that were looked for in vain
  std::string warnings;
  bool imports_cpp = false;
  bool is_repeatable = false;  ///< the same inputs are sure to give the same C++
};

/// Runs all the stages and shows the diagnostics. Nothing if there were errors.
std::optional<Translation> translate(const Options& options, Product product);

/// The notes that a program gets on how it is called.
frontend::loading::Advice advice_for(const CompileOptions& options, Product product);

/// Whether diagnostics are coloured: on a terminal, unless NO_COLOR is set.
bool use_colour();

}  // namespace hornc::detail::driver
