// hornc-clang, which hornc runs for what needs Clang's libraries:
//
//   hornc-clang read FILE       replaces a `HeaderQuestion` with its `HeaderAnswer`
//   hornc-clang format FILE...  formats C++ files in place
#include <clang/Format/Format.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/raw_ostream.h>

#include <cstdlib>
#include <span>
#include <string>
#include <string_view>

#include "frontend/cpp/clang/read_header.hpp"

namespace hornc::detail::frontend {
namespace {

std::string answered(const std::string& question) {
  return encode(read_header(decode_question(question)));
}

/// Comments show Prolog clauses, and literals hold data, so both keep their lines.
std::string formatted(const std::string& code) {
  namespace format = clang::format;
  format::FormatStyle style = format::getGoogleStyle(format::FormatStyle::LK_Cpp);
  style.ColumnLimit = 100;
  style.DerivePointerAlignment = false;
  style.ReflowComments = false;
  style.BreakStringLiterals = false;
  style.AllowShortCaseLabelsOnASingleLine = true;
  const clang::tooling::Range whole(0, static_cast<unsigned>(code.size()));
  auto result = clang::tooling::applyAllReplacements(code, format::reformat(style, code, whole));
  if (result) return *result;
  llvm::consumeError(result.takeError());
  return code;
}

bool rewrite(const char* path, std::string (*change)(const std::string&)) {
  const auto input = llvm::MemoryBuffer::getFile(path);
  llvm::Error error = input ? llvm::writeToOutput(path,
                                                  [&](llvm::raw_ostream& out) {
                                                    out << change((*input)->getBuffer().str());
                                                    return llvm::Error::success();
                                                  })
                            : llvm::createFileError(path, input.getError());
  if (!error) return true;
  llvm::errs() << "hornc-clang: " << llvm::toString(std::move(error)) << '\n';
  return false;
}

int run(std::span<char*> arguments) {
  const std::string_view command = arguments.size() > 2 ? arguments[1] : "";
  if (command != "read" && command != "format") {
    llvm::errs() << "hornc-clang is a part of hornc, which runs it when it is needed\n";
    return 2;
  }
  for (const char* const path : arguments.subspan(2)) {
    if (!rewrite(path, command == "read" ? answered : formatted)) return 1;
  }
  return 0;
}

}  // namespace
}  // namespace hornc::detail::frontend

// Clang's static objects take long to destroy, and hold nothing that has to be.
int main(int argc, char** argv) {
  std::_Exit(hornc::detail::frontend::run({argv, static_cast<std::size_t>(argc)}));
}
