// The predefined operators, and the rules of op/3.
#include "frontend/reader/operators.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace hornc::detail::frontend {
namespace {

using enum OperatorType;

/// The tables are nested: each has the operators of those before it.
enum class Table : std::uint8_t { standard, usual, swi };
using enum Table;

struct Predefined {
  std::string_view name;
  int priority;
  OperatorType type;
  Table table;
};

constexpr auto predefined = [] {
  auto rows = std::to_array<Predefined>({
      {":-", 1200, xfx, standard},
      {"-->", 1200, xfx, standard},
      {":-", 1200, fx, standard},
      {"?-", 1200, fx, standard},
      {";", 1100, xfy, standard},
      {"->", 1050, xfy, standard},
      {",", 1000, xfy, standard},
      {"\\+", 900, fy, standard},
      {"=", 700, xfx, standard},
      {"\\=", 700, xfx, standard},
      {"==", 700, xfx, standard},
      {"\\==", 700, xfx, standard},
      {"@<", 700, xfx, standard},
      {"@=<", 700, xfx, standard},
      {"@>", 700, xfx, standard},
      {"@>=", 700, xfx, standard},
      {"=..", 700, xfx, standard},
      {"is", 700, xfx, standard},
      {"=:=", 700, xfx, standard},
      {"=\\=", 700, xfx, standard},
      {"<", 700, xfx, standard},
      {"=<", 700, xfx, standard},
      {">", 700, xfx, standard},
      {">=", 700, xfx, standard},
      {"+", 500, yfx, standard},
      {"-", 500, yfx, standard},
      {"/\\", 500, yfx, standard},
      {"\\/", 500, yfx, standard},
      {"*", 400, yfx, standard},
      {"/", 400, yfx, standard},
      {"//", 400, yfx, standard},
      {"rem", 400, yfx, standard},
      {"mod", 400, yfx, standard},
      {"div", 400, yfx, standard},
      {"<<", 400, yfx, standard},
      {">>", 400, yfx, standard},
      {"**", 200, xfx, standard},
      {"^", 200, xfy, standard},
      {"-", 200, fy, standard},
      {"+", 200, fy, standard},
      {"\\", 200, fy, standard},

      {"discontiguous", 1150, fx, usual},
      {"dynamic", 1150, fx, usual},
      {"initialization", 1150, fx, usual},
      {"meta_predicate", 1150, fx, usual},
      {"multifile", 1150, fx, usual},
      {"public", 1150, fx, usual},
      {"table", 1150, fx, usual},
      {"|", 1105, xfy, usual},
      {"*->", 1050, xfy, usual},
      {"=@=", 700, xfx, usual},
      {"\\=@=", 700, xfx, usual},
      {":", 600, xfy, usual},
      {"rdiv", 400, yfx, usual},
      {"xor", 400, yfx, usual},

      {"=>", 1200, xfx, swi},
      {"module_transparent", 1150, fx, swi},
      {"thread_initialization", 1150, fx, swi},
      {"thread_local", 1150, fx, swi},
      {"volatile", 1150, fx, swi},
      {":=", 800, xfx, swi},
      {"as", 700, xfx, swi},
      {":<", 700, xfx, swi},
      {">:<", 700, xfx, swi},
      {"$", 1, fx, swi},
  });
  std::sort(rows.begin(), rows.end(),
            [](const Predefined& left, const Predefined& right) { return left.name < right.name; });
  return rows;
}();

constexpr std::array<std::string_view, 7> type_names{"fx", "fy", "xfx", "xfy", "yfx", "xf", "yf"};

/// A bar must bind more loosely than a comma, or lists could not be read.
constexpr int lowest_bar_priority = 1001;

void put(OperatorSet& set, int priority, OperatorType type) {
  switch (fixity_of(type)) {
    case Fixity::prefix: set.prefix = {priority, type}; break;
    case Fixity::infix: set.infix = {priority, type}; break;
    case Fixity::postfix: set.postfix = {priority, type}; break;
  }
}

}  // namespace

Fixity fixity_of(OperatorType type) {
  if (type == fx || type == fy) return Fixity::prefix;
  return type == xf || type == yf ? Fixity::postfix : Fixity::infix;
}

std::string_view name_of(OperatorType type) {
  return type_names.at(static_cast<std::size_t>(type));
}

std::optional<OperatorType> operator_type_named(std::string_view name) {
  const auto index = std::ranges::find(type_names, name) - type_names.begin();
  if (index == std::ssize(type_names)) return std::nullopt;
  return static_cast<OperatorType>(index);
}

OperatorSet OperatorTable::find(std::string_view name) const {
  if (const auto changed = changed_.find(name); changed != changed_.end()) return changed->second;
  Table table = dialect_ == Dialect::swi ? swi : usual;
  if (strict_) table = standard;

  OperatorSet set;
  for (const auto* row = std::ranges::lower_bound(predefined, name, {}, &Predefined::name);
       row != predefined.end() && row->name == name; ++row) {
    if (row->table <= table) put(set, row->priority, row->type);
  }
  return set;
}

OperatorRefusal OperatorTable::check(std::int64_t priority, OperatorType type,
                                     std::string_view name) const {
  if (priority < 0 || priority > max_priority) return OperatorRefusal::priority;
  if (name == ",") return OperatorRefusal::modify;
  if (name == "[]" || name == "{}") return OperatorRefusal::create;
  if (priority == 0) return OperatorRefusal::none;

  const Fixity fixity = fixity_of(type);
  if (name == "|" && (fixity != Fixity::infix || priority < lowest_bar_priority)) {
    return OperatorRefusal::create;
  }
  const bool ambiguous =
      (fixity == Fixity::infix && postfix(name)) || (fixity == Fixity::postfix && infix(name));
  const bool tolerated = dialect_ == Dialect::swi && !strict_;
  return ambiguous && !tolerated ? OperatorRefusal::create : OperatorRefusal::none;
}

void OperatorTable::define(int priority, OperatorType type, std::string_view name) {
  OperatorSet set = find(name);
  put(set, priority, type);
  changed_.insert_or_assign(std::string(name), set);
}

std::vector<NamedOperator> OperatorTable::all() const {
  std::set<std::string_view> names;
  for (const Predefined& row : predefined) names.insert(row.name);
  for (const auto& entry : changed_) names.insert(entry.first);

  std::vector<NamedOperator> operators;
  for (const std::string_view name : names) {
    const OperatorSet set = find(name);
    for (const Operator found : {set.prefix, set.infix, set.postfix}) {
      if (found) operators.push_back({std::string(name), found.priority, found.type});
    }
  }
  return operators;
}

}  // namespace hornc::detail::frontend
