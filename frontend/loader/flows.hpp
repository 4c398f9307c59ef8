// Which places of a program may hold the same value, roughly and in one pass.
//
// A flow is a set of places: variables, arguments of predicates, and parts of terms. Two flows
// become one when a value may pass between them, in either direction, and then so do their parts.
// A flow collects facts about what is put into it and what is done with it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace hornc::detail::frontend::loading {

enum class Flow : std::uint32_t {};

class Flows {
 public:
  Flow make();
  void join(Flow left, Flow right);

  /// The flow of one argument of the terms `name/arity` in a flow.
  Flow part(Flow whole, std::string_view name, std::size_t arity, std::size_t index);

  /// Facts are bits, whose meaning is the caller's.
  void add(Flow flow, unsigned facts) { at(flow).facts |= facts; }
  /// Whether it has any of them.
  bool has(Flow flow, unsigned facts) { return (at(flow).facts & facts) != 0; }
  /// Gives the fact to all parts of the flows that have it, however deep.
  void spread(unsigned fact);

  [[nodiscard]] std::size_t size() const { return entries_.size(); }

 private:
  struct Entry {
    Flow leader;
    unsigned facts = 0;
    std::map<std::tuple<std::string, std::size_t, std::size_t>, Flow, std::less<>> parts = {};
  };

  /// That of its leader.
  Entry& at(Flow flow);

  std::vector<Entry> entries_;
};

}  // namespace hornc::detail::frontend::loading
