// Subtyping, union, intersection and widening of types.
//
// Defined types may be recursive, so subtyping assumes a pair while it checks that pair's cases.
// Union and intersection recurse on choices only, which are finite trees.
#include "analysis/check/types.hpp"

#include <algorithm>

namespace hornc::detail::analysis::check {
namespace {

constexpr std::size_t max_cases = 24;
constexpr std::size_t max_unfolding = 200;
/// How far defined types nest below the depth at which widening stops spelling out terms.
constexpr int max_nesting = 3;

template <typename Key, typename Compute>
Type remembered(std::map<Key, Type>& known, const Key& key, Compute compute) {
  if (const auto found = known.find(key); found != known.end()) return found->second;
  return known[key] = compute();
}

}  // namespace

bool Types::is_subtype(Type type, Type of) {
  if (type == of || type->is_empty()) return true;
  if (!type->is_only(of->kinds) || (of->is_ground && !type->is_ground)) return false;
  if (of->form == Form::open) return true;
  if (of->form == Form::text) {
    return type->is_only(kind::atom | kind::string) || is_subtype(type, list(integer())) ||
           is_subtype(type, list(open(kind::atom)));
  }
  if (!type->has_cases() || !of->has_cases()) return false;

  const Pair pair{type, of};
  if (const auto found = subtypes_.find(pair); found != subtypes_.end()) return found->second;
  if (std::ranges::find(assumed_subtypes_, pair) != assumed_subtypes_.end()) return true;
  if (assumed_subtypes_.size() > max_unfolding) return false;
  assumed_subtypes_.push_back(pair);
  const bool holds = has_cases_within(type, of);
  assumed_subtypes_.pop_back();
  // Only defined types recur, so an answer rests on an assumption only below one of them.
  const auto recurs = [](const Pair& outer) { return outer.first->form == Form::defined; };
  if (!holds || std::ranges::none_of(assumed_subtypes_, recurs)) subtypes_[pair] = holds;
  return holds;
}

bool Types::has_cases_within(Type type, Type of) {
  const auto within = [&](Type inner, Type outer) { return is_subtype(inner, outer); };
  if (type->definition != nullptr && type->definition == of->definition) {
    return std::ranges::equal(type->arguments, of->arguments, within);
  }
  return std::ranges::all_of(cases(type), [&](const Case& c) {
    const auto outer = arguments(of, c.symbol);
    return outer && std::ranges::equal(c.arguments, *outer, within);
  });
}

/// Grows the parameters so that the pattern holds the type, if any parameters can.
bool Types::fit(Type type, Type pattern, std::vector<Type>& parameters, int depth) {
  if (type->is_empty()) return true;
  if (pattern->form == Form::parameter) {
    parameters[pattern->parameter] = join(parameters[pattern->parameter], loosen(type));
    return true;
  }
  if (pattern->form != Form::defined || pattern->arguments.empty()) {
    return is_subtype(type, pattern);
  }
  const auto fits = [&](Type inner, Type outer) {
    return fit(inner, outer, parameters, depth - 1);
  };
  if (type->definition == pattern->definition) {
    return std::ranges::equal(type->arguments, pattern->arguments, fits);
  }
  if (type->form != Form::choice || depth == 0) return false;
  return std::ranges::all_of(type->cases, [&](const Case& c) {
    const auto outer = arguments(pattern, c.symbol);
    return outer && std::ranges::equal(c.arguments, *outer, fits);
  });
}

Type Types::as_instance(Type type, const Definition& definition) {
  if (type->definition == &definition) return type;
  std::vector<Type> formal;
  for (std::size_t i = 0; i < definition.parameter_count; ++i) formal.push_back(parameter(i));
  std::vector<Type> actual(formal.size(), none());
  if (!fit(type, defined(definition, formal), actual, max_unfolding)) return nullptr;
  return defined(definition, actual);
}

/// A defined type that holds all of a choice, or else an open one.
Type Types::recognise(Type type) {
  const auto [first, last] = definitions_.equal_range(type->cases.front().symbol);
  // A number is seldom meant as the constant of a declared type, as 0 is in `0 ; s(nat)`.
  for (auto entry = first; entry != last && !type->is_only(kind::number); ++entry) {
    if (const Type instance = as_instance(type, *entry->second)) return instance;
  }
  return open(type->kinds, type->is_ground);
}

Type Types::join(Type left, Type right) {
  if (is_subtype(left, right)) return right;
  if (is_subtype(right, left)) return left;
  return remembered(joins_, Pair{left, right}, [&] { return join_anew(left, right); });
}

Type Types::join_anew(Type left, Type right) {
  const auto join_each = [&](std::vector<Type>& into, const std::vector<Type>& others) {
    for (std::size_t i = 0; i < into.size(); ++i) into[i] = join(into[i], others[i]);
  };
  if (left->form == Form::choice && right->form == Form::choice) {
    std::vector<Case> all = left->cases;
    for (const Case& c : right->cases) {
      const auto same = std::ranges::find(all, c.symbol, &Case::symbol);
      if (same == all.end()) {
        all.push_back(c);
      } else {
        join_each(same->arguments, c.arguments);
      }
    }
    const Type both = choice(std::move(all));
    return both->cases.size() > max_cases ? recognise(both) : both;
  }
  for (const auto& [model, other] : {Pair{left, right}, Pair{right, left}}) {
    if (model->form != Form::defined) continue;
    if (const Type instance = as_instance(other, *model->definition)) {
      std::vector<Type> parameters = model->arguments;
      join_each(parameters, instance->arguments);
      return defined(*model->definition, std::move(parameters));
    }
  }
  if (!left->is_bound() || !right->is_bound()) return any();
  return open(left->kinds | right->kinds, left->is_ground && right->is_ground);
}

Type Types::meet(Type left, Type right) {
  if (is_subtype(left, right)) return left;
  if (is_subtype(right, left)) return right;
  if ((left->kinds & right->kinds) == 0) return none();
  return remembered(meets_, Pair{left, right}, [&] { return meet_anew(left, right); });
}

Type Types::meet_anew(Type left, Type right) {
  if (right->form == Form::choice || !left->has_cases()) std::swap(left, right);
  if (!left->has_cases()) {
    return open(left->kinds & right->kinds, left->is_ground || right->is_ground);
  }
  const auto meet_each = [&](std::vector<Type> types, const std::vector<Type>& others) {
    for (std::size_t i = 0; i < types.size(); ++i) types[i] = meet(types[i], others[i]);
    return types;
  };
  if (left->form == Form::defined) {
    if (right->definition == left->definition) {
      return defined(*left->definition, meet_each(left->arguments, right->arguments));
    }
    if (right->is_ground && !left->is_ground) {
      const std::vector<Type> grounds(left->arguments.size(), ground());
      return meet(defined(*left->definition, meet_each(left->arguments, grounds)), right);
    }
  }
  std::vector<Case> common;
  for (const Case& c : cases(left)) {
    const auto others = arguments(right, c.symbol);
    if (!others) continue;
    const bool may_recur = left->form == Form::defined;
    common.push_back({c.symbol, may_recur ? c.arguments : meet_each(c.arguments, *others)});
  }
  return choice(std::move(common));
}

Type Types::widen(Type type, int depth) {
  if (!type->has_cases()) return type;
  return remembered(widenings_, std::pair{type, depth}, [&] { return widen_anew(type, depth); });
}

Type Types::widen_anew(Type type, int depth) {
  if (depth <= -max_nesting) return open(type->kinds, type->is_ground);
  if (type->form == Form::defined) {
    std::vector<Type> parameters = type->arguments;
    for (Type& parameter : parameters) parameter = widen(parameter, depth - 1);
    return defined(*type->definition, std::move(parameters));
  }
  if (depth <= 0) {
    // The members of a pair keep their types, as pairs are everywhere and nobody declares them.
    const bool is_pair = type->cases.size() == 1 && type->cases.front().symbol->is("-", 2);
    // The 0 of `0 ; s(nat)` may turn out to be a nat or an int.
    const bool is_undecided =
        type->is_only(kind::number) && std::ranges::all_of(type->cases, [&](const Case& c) {
          return definitions_.contains(c.symbol);
        });
    if (!is_pair && !is_undecided) return widen(recognise(type), depth);
  }
  std::vector<Case> all = type->cases;
  for (Case& c : all) {
    for (Type& argument : c.arguments) argument = widen(argument, depth - 1);
    if (c.symbol != symbols.cons) continue;
    // Only the first cell of a list is spelled out, or each length would be a type of its own.
    if (const Type rest = element(c.arguments[1])) c.arguments[1] = list(rest);
  }
  return choice(std::move(all));
}

}  // namespace hornc::detail::analysis::check
