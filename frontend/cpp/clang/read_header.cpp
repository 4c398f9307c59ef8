// Parses a file that includes the header, and walks its namespaces and classes for functions.
#include "frontend/cpp/clang/read_header.hpp"

#include <clang/Frontend/CompilerInstance.h>
#include <clang/Frontend/FrontendAction.h>
#include <clang/Sema/SemaConsumer.h>
#include <clang/Tooling/Tooling.h>
#include <llvm/Support/VirtualFileSystem.h>

#include <set>

#include "frontend/cpp/clang/type_reader.hpp"

namespace hornc::detail::frontend {
namespace {

constexpr const char* main_file = "/hornc-imports.cpp";

HeaderPlace place_of(const clang::SourceManager& sources, clang::SourceLocation location) {
  location = sources.getExpansionLoc(location);
  if (location.isInvalid() || sources.isInMainFile(location)) return {};
  return {sources.getFilename(location).str(), sources.getSpellingLineNumber(location),
          sources.getSpellingColumnNumber(location)};
}

class ErrorCollector : public clang::DiagnosticConsumer {
 public:
  explicit ErrorCollector(HeaderAnswer& answer) : answer_(answer) {}

  void HandleDiagnostic(clang::DiagnosticsEngine::Level level,
                        const clang::Diagnostic& diagnostic) override {
    if (level < clang::DiagnosticsEngine::Error) return;
    llvm::SmallString<128> message;
    diagnostic.FormatDiagnostic(message);
    HeaderPlace place;
    if (diagnostic.hasSourceManager()) {
      place = place_of(diagnostic.getSourceManager(), diagnostic.getLocation());
    }
    answer_.errors.push_back({std::move(place), message.str().str()});
  }

 private:
  HeaderAnswer& answer_;
};

std::string obstacle_of(const clang::FunctionDecl& function) {
  if (function.isTemplated()) return "it is a template";
  if (function.isVariadic()) return "it takes a variable number of arguments";
  if (function.isDeleted()) return "it is deleted";
  if (function.isConsteval()) return "it is consteval";
  if (function.getReturnType()->isUndeducedType()) return "its result type is not yet deduced";
  if (const auto* const method = llvm::dyn_cast<clang::CXXMethodDecl>(&function)) {
    if (!method->isStatic()) return "it is a member function that is not static";
    if (method->getAccess() != clang::AS_public) return "it is not public";
  }
  return {};
}

class FunctionFinder : public clang::SemaConsumer {
 public:
  FunctionFinder(const HeaderQuestion& question, HeaderAnswer& answer)
      : question_(question), answer_(answer) {}

  void InitializeSema(clang::Sema& sema) override {
    types_.emplace(sema);
    sources_ = &sema.getSourceManager();
  }

  void HandleTranslationUnit(clang::ASTContext& context) override {
    list_files();
    if (answer_.errors.empty()) search(*context.getTranslationUnitDecl());
  }

 private:
  void list_files() {
    for (unsigned i = 0; i < sources_->local_sloc_entry_size(); ++i) {
      const clang::SrcMgr::SLocEntry& entry = sources_->getLocalSLocEntry(i);
      if (!entry.isFile() || entry.getFile().getIncludeLoc().isInvalid()) continue;
      if (!entry.getFile().getContentCache().OrigEntry) continue;
      if (clang::SrcMgr::isSystem(entry.getFile().getFileCharacteristic())) continue;
      answer_.files.push_back(entry.getFile().getName().str());
    }
  }

  void search(const clang::DeclContext& scope) {
    for (const clang::Decl* const member : scope.decls()) {
      if (const clang::FunctionDecl* const function = member->getAsFunction()) {
        consider(*function);
      } else if (llvm::isa<clang::NamespaceDecl, clang::LinkageSpecDecl>(member) ||
                 member->getKind() == clang::Decl::CXXRecord) {
        search(*llvm::cast<clang::DeclContext>(member));
      }
    }
  }

  void consider(const clang::FunctionDecl& function) {
    if (function.getIdentifier() == nullptr || function.isImplicit()) return;
    if (function.isFunctionTemplateSpecialization()) return;
    if (!seen_.insert(function.getCanonicalDecl()).second) return;
    if (std::ranges::count(question_.names, snake_case(function.getName())) != 0) {
      answer_.functions.push_back(describe(function));
    }
    if (!sources_->isInSystemHeader(function.getLocation())) {
      answer_.all_names.push_back(function.getNameAsString());
    }
  }

  CppFunction describe(const clang::FunctionDecl& function) {
    clang::PrintingPolicy policy = function.getASTContext().getPrintingPolicy();
    policy.SuppressUnwrittenScope = true;
    CppFunction result;
    result.qualified_name = "::";
    llvm::raw_string_ostream name(result.qualified_name);
    function.printQualifiedName(name, policy);
    result.place = place_of(*sources_, function.getLocation());
    result.origin = origin_of(function);
    result.obstacle = obstacle_of(*function.getMostRecentDecl());
    if (!result.obstacle.empty()) return result;
    result.result = types_->result(function.getMostRecentDecl()->getReturnType());
    for (const clang::ParmVarDecl* const parameter : function.parameters()) {
      result.parameters.push_back(describe(*parameter));
    }
    return result;
  }

  CppParameter describe(const clang::ParmVarDecl& parameter) {
    using Passing = CppParameter::Passing;
    const clang::QualType type = parameter.getType();
    CppParameter result{parameter.getNameAsString(), types_->input(type), Passing::moved,
                        place_of(*sources_, parameter.getBeginLoc())};
    if (type->isLValueReferenceType()) {
      result.passing = Passing::borrowed;
      if (!type->getPointeeType().isConstQualified() && result.type.kind != CppType::Kind::engine) {
        result.passing = Passing::output;
        result.type = types_->data(type);
      }
    } else if (result.type.kind == CppType::Kind::engine) {
      result.type = {CppType::Kind::unsupported, {}, "an engine is passed as `hornc::Engine&`"};
    }
    return result;
  }

  [[nodiscard]] CppFunction::Origin origin_of(const clang::FunctionDecl& function) const {
    using Origin = CppFunction::Origin;
    const clang::SourceLocation location = sources_->getExpansionLoc(function.getLocation());
    if (sources_->isInSystemHeader(location)) {
      const bool is_global = function.getDeclContext()->getRedeclContext()->isTranslationUnit();
      return is_global ? Origin::system_global : Origin::system_namespace;
    }
    const bool is_direct =
        sources_->isInMainFile(sources_->getIncludeLoc(sources_->getFileID(location)));
    return is_direct ? Origin::header : Origin::other_header;
  }

  const HeaderQuestion& question_;
  HeaderAnswer& answer_;
  const clang::SourceManager* sources_ = nullptr;
  std::optional<TypeReader> types_;
  std::set<const clang::FunctionDecl*> seen_;
};

class FindFunctions : public clang::ASTFrontendAction {
 public:
  FindFunctions(const HeaderQuestion& question, HeaderAnswer& answer)
      : question_(question), answer_(answer) {}

  std::unique_ptr<clang::ASTConsumer> CreateASTConsumer(clang::CompilerInstance& compiler,
                                                        llvm::StringRef /*file*/) override {
    compiler.getFrontendOpts().SkipFunctionBodies = true;
    return std::make_unique<FunctionFinder>(question_, answer_);
  }

 private:
  const HeaderQuestion& question_;
  HeaderAnswer& answer_;
};

}  // namespace

HeaderAnswer read_header(const HeaderQuestion& question) {
  const std::string text = "#include " + question.include + '\n' + std::string(range_probe);
  const auto memory = llvm::makeIntrusiveRefCnt<llvm::vfs::InMemoryFileSystem>();
  const auto disk =
      llvm::makeIntrusiveRefCnt<llvm::vfs::OverlayFileSystem>(llvm::vfs::getRealFileSystem());
  disk->pushOverlay(memory);
  memory->addFile(main_file, 0, llvm::MemoryBuffer::getMemBuffer(text));
  const auto files =
      llvm::makeIntrusiveRefCnt<clang::FileManager>(clang::FileSystemOptions(), disk);

  std::vector<std::string> command{HORNC_CLANG_DRIVER, "-resource-dir", HORNC_CLANG_RESOURCES,
                                   "-std=c++20",       "-fsyntax-only", "-w",
                                   "-ferror-limit=5"};
  command.insert(command.end(), question.flags.begin(), question.flags.end());
  command.emplace_back(main_file);

  HeaderAnswer answer;
  ErrorCollector errors(answer);
  clang::tooling::ToolInvocation invocation(
      command, std::make_unique<FindFunctions>(question, answer), files.get());
  invocation.setDiagnosticConsumer(&errors);
  if (!invocation.run() && answer.errors.empty()) answer.errors.push_back({{}, "Clang failed"});
  return answer;
}

}  // namespace hornc::detail::frontend
