#include "codegen/header/codecs.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace hornc::detail::codegen::header {

using frontend::CppType;
using Kind = CppType::Kind;

std::string Codecs::of(const CppType& type) {
  switch (type.kind) {
    case Kind::integer: return fmt::format("codec::Integer<{}>", type.spelling);
    case Kind::floating: return fmt::format("codec::Floating<{}>", type.spelling);
    case Kind::boolean: return "codec::Boolean";
    case Kind::atom: return "codec::Atom";
    case Kind::text: return fmt::format("codec::Text<codec::TextForm::{}>", type.name);
    case Kind::term: return "codec::Any";
    case Kind::ground_term: return "codec::Ground";
    case Kind::list: return fmt::format("codec::List<{}>", of(type.parts[0]));
    case Kind::optional: return fmt::format("codec::Optional<{}>", of(type.parts[0]));
    case Kind::pair: {
      const std::string first = of(type.parts[0]);
      return fmt::format("codec::Pair<{}, {}>", first, of(type.parts[1]));
    }
    case Kind::enumeration:
    case Kind::structure: return define(type);
    case Kind::callback: return of_callback(type);
    case Kind::nothing:
    case Kind::range:
    case Kind::engine:
    case Kind::unsupported: break;
  }
  throw std::logic_error("no codec for " + type.spelling);
}

std::string Codecs::of_callback(const CppType& type) {
  const CppType& result = type.parts[0];
  std::string text = "codec::Callback<";
  if (result.kind == Kind::nothing || result.kind == Kind::boolean) {
    text += result.spelling + ", void";
  } else if (result.kind == Kind::optional) {
    text += fmt::format("std::optional<{0}::Value>, {0}", of(result.parts[0]));
  } else {
    text += fmt::format("{0}::Value, {0}", of(result));
  }
  for (std::size_t i = 1; i < type.parts.size(); ++i) text += ", " + of(type.parts[i]);
  return text + '>';
}

std::string Codecs::define(const CppType& type) {
  if (const auto known = names_.find(type.spelling); known != names_.end()) return known->second;
  std::string fields;
  std::string enumerators;
  for (std::size_t i = 0; i < type.members.size(); ++i) {
    const std::string member = type.spelling + "::" + type.members[i].identifier;
    if (type.kind == Kind::structure) {
      fields += fmt::format(",\n    codec::Field<&{}, {}>", member, of(type.parts[i]));
    } else {
      enumerators += fmt::format("      {{{}, {}}},\n", member, text_literal(type.members[i].atom));
    }
  }
  const std::string name = scope_.claim("Codec_" + identifier(type.name));
  definitions_ += fmt::format("struct {0} : codec::{1}<{0}, {2}{3}> {{\n", name,
                              type.kind == Kind::structure ? "Structure" : "Enumeration",
                              type.spelling, fields);
  definitions_ += fmt::format("  [[maybe_unused]] static constexpr std::string_view name = {};\n",
                              text_literal(type.name));
  if (type.kind == Kind::enumeration) {
    definitions_ += fmt::format(
        "  static constexpr codec::Enumerator<Value> enumerators[] = {{\n{}  }};\n", enumerators);
  }
  definitions_ += "};\n\n";
  return names_[type.spelling] = name;
}

std::string Codecs::definitions() const {
  if (definitions_.empty()) return {};
  return fmt::format("namespace {{\n\n{}}}  // namespace\n\n", definitions_);
}

}  // namespace hornc::detail::codegen::header
