// Writes a term as JSON, in the layout of SWI-Prolog: an array or an object stands on one line if
// it fits the width, and otherwise has a line for each member.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "hornc/detail/evaluate.hpp"
#include "library/data/json.hpp"
#include "runtime/arithmetic/number_text.hpp"
#include "runtime/builtins/dicts.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/io/streams.hpp"
#include "runtime/io/writer.hpp"
#include "runtime/text/text.hpp"

namespace hornc::detail {
namespace {

struct Member {
  Term key;  // `Term::none` in an array
  Term value;
};

struct Container {
  bool is_object;
  std::vector<Member> members;
};

class JsonWriter {
 public:
  /// `layout` is layout(Width, Step, Tab, SerializeUnknown).
  JsonWriter(Machine& m, Term form, Term layout)
      : m_(m),
        form_(form),
        width_(natural_value(m, argument_at(layout, 1))),
        step_(natural_value(m, argument_at(layout, 2))),
        tab_(natural_value(m, argument_at(layout, 3))),
        writes_unknown_(argument_at(layout, 4) == "true"_atom) {}

  [[nodiscard]] const std::string& text() const { return out_; }

  /// A container that does not start its line has a space before it.
  void write(Term term, std::size_t indent, bool starts_line, std::size_t depth,
             bool fits = false) {
    if (out_.size() > m_.state->areas.limit()) out_of_memory(m_);
    interruption_point(m_);
    term = must_be_bound(m_, term);
    const std::optional<Container> container = container_of(term);
    if (!container) return write_scalar(out_, term, true);
    if (depth == most_json_depth) resource_error(m_, "json_depth"_atom);
    const auto& [is_object, members] = *container;
    fits = fits || width_ == 0 || members.empty() ||
           (indent < width_ && measure(term, width_ - indent));

    if (!starts_line) out_ += ' ';
    out_ += is_object ? '{' : '[';
    for (const Member& member : members) {
      if (&member != members.data()) out_ += fits ? ", " : ",";
      if (!fits) new_line(indent + step_);
      if (is_object) write_key(member.key);
      write(member.value, indent + step_, !fits && !is_object, depth + 1, fits);
    }
    if (!fits) new_line(indent);
    if (fits && !is_object && !members.empty()) out_ += ' ';
    out_ += is_object ? '}' : ']';
  }

 private:
  [[nodiscard]] const char* constant_of(Term term) const {
    if (identical(m_, term, form_.null)) return "null";
    if (identical(m_, term, form_.yes)) return "true";
    return identical(m_, term, form_.no) ? "false" : nullptr;
  }

  [[nodiscard]] std::optional<Container> container_of(Term term) const {
    const bool is_classic = has_functor(term, "json"_atom / 1);
    if ((!is_classic && term != nil && !is_cons(term) && !is_dict(term)) ||
        constant_of(term) != nullptr) {
      return std::nullopt;
    }
    Container container{is_structure(term), {}};
    if (is_dict(term)) {
      const Dict dict(term);
      if (form_.tag_key != Term::none && is_atom(dict.tag()))
        container.members.push_back({form_.tag_key, dict.tag()});
      for (std::size_t i = 0; i < dict.size(); ++i)
        container.members.push_back({dict.key(i), dict.value(i)});
      return container;
    }
    for (const Term item : list_items(m_, is_classic ? argument(term, 1) : term))
      container.members.push_back(is_classic ? pair_of(item) : Member{Term::none, item});
    return container;
  }

  [[nodiscard]] Member pair_of(Term pair) const {
    pair = must_be_bound(m_, pair);
    if (has_functor(pair, "="_atom / 2) || has_functor(pair, "-"_atom / 2))
      return {argument_at(pair, 1), argument(pair, 2)};
    if (!is_structure(pair) || arity_of(pair) != 1) type_error(m_, "json_pair"_atom, pair);
    return {name_of(pair), argument(pair, 1)};
  }

  /// The room that is left after a term on one line, or nothing if it does not fit. As in
  /// SWI-Prolog, the count is a little off: a string counts without its escapes, for one.
  [[nodiscard]] std::optional<std::size_t> measure(Term term, std::size_t room,
                                                   std::size_t depth = 0) const {
    const auto take = [&](std::size_t columns) {
      const bool has_room = columns <= room;
      room -= has_room ? columns : 0;
      return has_room;
    };
    const auto columns_of = [&](Term scalar) {
      std::string text;
      write_scalar(text, must_be_bound(m_, scalar), false);
      return count_code_points(text);
    };
    const std::optional<Container> container = container_of(deref(term));
    if (!container || container->members.empty())
      return take(container ? 2 : columns_of(term)) ? std::optional(room) : std::nullopt;
    for (const auto& [key, value] : container->members) {
      if (depth == most_json_depth || !take(key == Term::none ? 2 : columns_of(key) + 4))
        return std::nullopt;
      const std::optional<std::size_t> left = measure(value, room, depth + 1);
      if (!left) return std::nullopt;
      room = *left;
    }
    return room;
  }

  void write_key(Term key) {
    std::string text;
    if (!append_atomic(m_, text, must_be_bound(m_, key))) type_error(m_, "text"_atom, key);
    write_string(out_, text, true);
    out_ += ':';
  }

  void write_scalar(std::string& out, Term term, bool escapes) const {
    if (const char* const constant = constant_of(term)) {
      out += constant;
    } else if (is_integer(term) || (is_float(term) && std::isfinite(float_value(term)))) {
      append_number(m_, out, term);
    } else if (is_rational(term)) {
      append_number(m_, out, evaluate(m_, structure(m_, "float"_atom, term)));
    } else if (is_atom(term) || is_string(term)) {
      write_string(out, is_atom(term) ? text_of(m_, term) : string_text(term), escapes);
    } else if (writes_unknown_) {
      write_string(out, term_to_text(m_, term, {}), escapes);
    } else {
      type_error(m_, "json_term"_atom, term);
    }
  }

  /// `</` is escaped so that the text can stand in a script of an HTML page.
  static void write_string(std::string& out, std::string_view text, bool escapes) {
    constexpr std::string_view special = "\"\\\b\f\n\r\t";
    constexpr std::string_view letters = "\"\\bfnrt";
    out += '"';
    for (const char c : text) {
      const bool is_control = static_cast<unsigned char>(c) < ' ';
      if (!escapes || (!is_control && c != '"' && c != '\\')) {
        if (escapes && c == '/' && out.back() == '<') out += '\\';
        out += c;
      } else if (const std::size_t found = special.find(c); found != std::string_view::npos) {
        out += {'\\', letters[found]};
      } else {
        out += fmt::format("\\u{:04x}", int{c});
      }
    }
    out += '"';
  }

  void new_line(std::size_t indent) {
    if (indent > m_.state->areas.limit()) out_of_memory(m_);
    out_ += '\n';
    if (tab_ > 1) out_.append(indent / tab_, '\t');
    out_.append(tab_ > 1 ? indent % tab_ : indent, ' ');
  }

  Machine& m_;
  JsonForm form_;
  std::size_t width_;  // 0 for one line
  std::size_t step_;
  std::size_t tab_;
  bool writes_unknown_;
  std::string out_;
};

}  // namespace

namespace builtin {

/// Nothing is written unless all of the term can be.
bool json_write(Machine& m, Term stream, Term term, Term form, Term layout, Term indent) {
  Stream& out = output_stream(m, stream);
  const std::size_t margin = natural_value(m, indent);
  const auto column = static_cast<std::size_t>(out.position().column);
  JsonWriter writer(m, form, layout);
  writer.write(term, margin, column == 0 || column == margin, 0);
  out.write(writer.text());
  return true;
}

}  // namespace builtin

std::span<const Builtin> json_writer_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("$json_write", json_write, "+ground, @any, @any, @any, +integer", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
