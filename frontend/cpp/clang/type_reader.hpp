// What a C++ type means to Prolog. This is a header so that Clang's are compiled only once.
#pragma once

#include <clang/AST/DeclTemplate.h>
#include <clang/AST/QualTypeNames.h>
#include <clang/Sema/Sema.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "frontend/cpp/types.hpp"

namespace hornc::detail::frontend {

/// Follows the header, so that Clang itself finds what a range-based `for` would give.
inline constexpr std::string_view range_probe = R"(
template <class R> struct hornc_range {};
template <class R> requires requires(R& r) { *r.begin(); r.end(); }
struct hornc_range<R> { using Element = decltype(*((R*)0)->begin()); };
template <class R> requires (!requires(R& r) { r.begin(); }) && requires(R& r) { *begin(r); end(r); }
struct hornc_range<R> { using Element = decltype(*begin(*(R*)0)); };
)";

class TypeReader {
 public:
  explicit TypeReader(clang::Sema& sema)
      : sema_(sema), context_(sema.getASTContext()), policy_(context_.getPrintingPolicy()) {
    policy_.SuppressUnwrittenScope = true;
  }

  CppType input(clang::QualType type) {
    type = plain(type);
    if (is_class(type, "hornc::Engine")) return make(Kind::engine, type);
    if (const auto function = template_argument(type, "function")) return callback(type, *function);
    if (const auto value = template_argument(type, "optional")) {
      return holding(Kind::optional, type, {data(*value)});
    }
    if (const auto item = template_argument(type, "span"); item && is_list_view(type, *item)) {
      return holding(Kind::list, type, {data(*item)});
    }
    return view_or_data(type);
  }

  CppType result(clang::QualType declared) {
    const clang::QualType type = plain(declared);
    if (type->isVoidType()) return make(Kind::nothing, type);
    if (const auto value = template_argument(type, "optional")) {
      return holding(Kind::optional, type, {view_or_data(*value)});
    }
    CppType value = view_or_data(type);
    if (value.kind == Kind::text || value.kind == Kind::list) return value;
    if (const auto element = element_of(declared.getNonReferenceType())) {
      return holding(Kind::range, type, {view_or_data(*element)});
    }
    return value;
  }

  /// A type whose values own their contents.
  CppType data(clang::QualType type) {
    type = plain(type);
    if (type->isBooleanType()) return make(Kind::boolean, type);
    if (const auto* const enumeration = type->getAs<clang::EnumType>()) {
      return enumerators(type, *enumeration->getDecl());
    }
    if (is_number(type)) return make(type->isIntegerType() ? Kind::integer : Kind::floating, type);
    if (is_text(type, "basic_string") && has_standard_allocator(type)) return text(type);
    if (is_class(type, "hornc::Term")) return make(Kind::term, type);
    if (const auto item = template_argument(type, "vector"); item && has_standard_allocator(type)) {
      return holding(Kind::list, type, {data(*item)});
    }
    if (const auto first = template_argument(type, "pair")) {
      return holding(Kind::pair, type, {data(*first), data(*template_argument(type, "pair", 1))});
    }
    if (type->isRecordType() && !type->getAsRecordDecl()->isInStdNamespace()) return fields(type);
    return refuse(type, type->isPointerType() ? "is a pointer" : "has no Prolog form here");
  }

 private:
  using Kind = CppType::Kind;

  static clang::QualType plain(clang::QualType type) {
    return type.getNonReferenceType().getCanonicalType().getUnqualifiedType();
  }

  static bool is_class(clang::QualType type, std::string_view name) {
    const clang::RecordDecl* const record = type->getAsRecordDecl();
    return record != nullptr && record->getQualifiedNameAsString() == name;
  }

  static llvm::ArrayRef<clang::TemplateArgument> template_arguments(clang::QualType type) {
    const auto* const instance =
        llvm::dyn_cast_or_null<clang::ClassTemplateSpecializationDecl>(type->getAsRecordDecl());
    if (instance == nullptr || !instance->isInStdNamespace()) return {};
    return instance->getTemplateArgs().asArray();
  }

  /// A type argument, if the type is an instance of the standard template of this name.
  static std::optional<clang::QualType> template_argument(clang::QualType type,
                                                          llvm::StringRef name,
                                                          std::size_t index = 0) {
    const auto arguments = template_arguments(type);
    if (index >= arguments.size() || type->getAsRecordDecl()->getName() != name) return {};
    return arguments[index].getAsType();
  }

  static bool has_standard_allocator(clang::QualType type) {
    return template_argument(template_arguments(type).back().getAsType(), "allocator").has_value();
  }

  static bool is_list_view(clang::QualType span, clang::QualType item) {
    return item.isConstQualified() && !item->isBooleanType() &&
           template_arguments(span).back().getAsIntegral().isAllOnes();
  }

  [[nodiscard]] bool is_text(clang::QualType type, llvm::StringRef name) const {
    const auto character = template_argument(type, name);
    return character && *character == context_.CharTy;
  }

  [[nodiscard]] bool is_number(clang::QualType type) const {
    const clang::ASTContext& c = context_;
    const clang::QualType numbers[] = {
        c.SignedCharTy, c.UnsignedCharTy,     c.ShortTy, c.UnsignedShortTy,
        c.IntTy,        c.UnsignedIntTy,      c.LongTy,  c.UnsignedLongTy,
        c.LongLongTy,   c.UnsignedLongLongTy, c.FloatTy, c.DoubleTy,
        c.LongDoubleTy};
    return std::ranges::count(numbers, type) != 0;
  }

  [[nodiscard]] std::string spelling(clang::QualType type) const {
    return clang::TypeName::getFullyQualifiedName(type, context_, policy_, true);
  }

  [[nodiscard]] CppType make(Kind kind, clang::QualType type, std::string name = {}) const {
    return {kind, spelling(type), std::move(name)};
  }

  [[nodiscard]] CppType text(clang::QualType type) const { return make(Kind::text, type, "atom"); }

  [[nodiscard]] CppType refuse(clang::QualType type, const std::string& reason) const {
    return {Kind::unsupported, {}, '`' + type.getAsString(policy_) + "` " + reason};
  }

  /// The first part that is not supported, if there is one, stands for the whole.
  [[nodiscard]] CppType holding(Kind kind, clang::QualType type, std::vector<CppType> parts) const {
    const auto refused = std::ranges::find(parts, Kind::unsupported, &CppType::kind);
    if (refused != parts.end()) return *refused;
    CppType whole = make(kind, type);
    whole.parts = std::move(parts);
    return whole;
  }

  CppType view_or_data(clang::QualType type) {
    type = plain(type);
    if (type == context_.getPointerType(clang::QualType(context_.CharTy).withConst())) {
      return {Kind::text, std::string(c_string), "atom"};
    }
    if (is_text(type, "basic_string_view")) return {Kind::text, std::string(text_view), "atom"};
    return data(type);
  }

  CppType callback(clang::QualType type, clang::QualType signature) {
    const auto* const function = signature->getAs<clang::FunctionProtoType>();
    if (function == nullptr || function->getReturnType()->isReferenceType()) {
      return refuse(type, "does not return a value");
    }
    const clang::QualType returned = plain(function->getReturnType());
    std::vector<CppType> parts;
    if (const auto value = template_argument(returned, "optional")) {
      parts.push_back(holding(Kind::optional, returned, {data(*value)}));
    } else {
      parts.push_back(returned->isVoidType() ? make(Kind::nothing, returned) : data(returned));
    }
    std::string parameters;  // Clang does not qualify the names inside a function type.
    for (const clang::QualType parameter : function->param_types()) {
      parts.push_back(view_or_data(parameter));
      parameters += (parameters.empty() ? "" : ", ") + spelling(parameter);
    }
    CppType result = holding(Kind::callback, type, std::move(parts));
    result.spelling = "std::function<" + spelling(returned) + '(' + parameters + ")>";
    return result;
  }

  static std::string prolog_name(const clang::TagDecl& tag) {
    const clang::NamedDecl* const alias = tag.getTypedefNameForAnonDecl();
    return snake_case(alias != nullptr ? alias->getName() : tag.getName());
  }

  static bool is_nameable(const clang::TagDecl& tag) {
    const bool is_public = tag.getAccess() == clang::AS_public || tag.getAccess() == clang::AS_none;
    return is_public && tag.hasNameForLinkage() && tag.getParentFunctionOrMethod() == nullptr;
  }

  [[nodiscard]] CppType enumerators(clang::QualType type, const clang::EnumDecl& declared) const {
    if (!is_nameable(declared)) return refuse(type, "has no public name");
    CppType result = make(Kind::enumeration, type, prolog_name(declared));
    for (const clang::EnumConstantDecl* const enumerator : declared.enumerators()) {
      const std::string atom = snake_case(enumerator->getName());
      if (std::ranges::count(result.members, atom, &CppType::Member::atom) != 0) {
        return refuse(type, "has two enumerators that would both be the atom " + atom);
      }
      result.members.push_back({enumerator->getNameAsString(), atom});
    }
    return result.members.empty() ? refuse(type, "has no enumerators") : result;
  }

  CppType fields(clang::QualType type) {
    if (!is_complete(type)) return refuse(type, "is incomplete");
    const clang::CXXRecordDecl& record = *type->getAsCXXRecordDecl()->getDefinition();
    if (!record.isAggregate() || record.isUnion() || record.getNumBases() != 0) {
      return refuse(type, "is not a plain struct: public fields, no constructor and no base");
    }
    if (!is_nameable(record)) return refuse(type, "has no public name");
    if (std::ranges::count(enclosing_, &record) != 0) return refuse(type, "contains itself");
    enclosing_.push_back(&record);
    std::vector<CppType> parts;
    std::vector<CppType::Member> members;
    for (const clang::FieldDecl* const field : record.fields()) {
      const bool is_plain = !field->isBitField() && !field->getType()->isReferenceType();
      parts.push_back(is_plain ? data(field->getType())
                               : refuse(type, "has a bit-field or a reference"));
      members.push_back({field->getNameAsString(), {}});
    }
    enclosing_.pop_back();
    CppType result = holding(Kind::structure, type, std::move(parts));
    if (result.kind == Kind::structure) {
      result.name = prolog_name(record);
      result.members = std::move(members);
    }
    return result;
  }

  clang::SourceLocation end_of_text() const {
    const clang::SourceManager& sources = context_.getSourceManager();
    return sources.getLocForEndOfFile(sources.getMainFileID());
  }

  bool is_complete(clang::QualType type) { return sema_.isCompleteType(end_of_text(), type); }

  std::optional<clang::QualType> element_of(clang::QualType type) {
    if (!type->isRecordType() || !is_complete(type)) return {};
    auto* const probe = context_.getTranslationUnitDecl()
                            ->lookup(&context_.Idents.get("hornc_range"))
                            .find_first<clang::ClassTemplateDecl>();
    clang::TemplateArgumentListInfo arguments;
    arguments.addArgument(sema_.getTrivialTemplateArgumentLoc(type, {}, end_of_text()));
    const clang::QualType instance =
        sema_.CheckTemplateIdType(clang::TemplateName(probe), end_of_text(), arguments);
    if (instance.isNull() || !is_complete(instance)) return {};
    const auto* const element = instance->getAsCXXRecordDecl()
                                    ->lookup(&context_.Idents.get("Element"))
                                    .find_first<clang::TypedefNameDecl>();
    if (element == nullptr) return {};
    return element->getUnderlyingType();
  }

  clang::Sema& sema_;
  clang::ASTContext& context_;
  clang::PrintingPolicy policy_;
  std::vector<const clang::RecordDecl*> enclosing_;
};

}  // namespace hornc::detail::frontend
