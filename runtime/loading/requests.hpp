// The goals that load files, as requests to a loader.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "frontend/loader/request.hpp"
#include "hornc/detail/machine.hpp"

namespace hornc::detail {

struct FileRequest {
  const frontend::Node* file;
  std::string_view module;
  const frontend::loading::Request& request;
  std::optional<std::string> bytes;  // from the option stream/1
};

/// Takes apart a call of consult/1 or its kin, whose arguments are in `Machine::arguments`, and
/// raises its errors. `load` is called for each file, and gives false if there is none. It may move
/// any term.
void for_each_requested_file(Machine& m, Functor predicate, frontend::Arena& arena,
                             const std::function<bool(FileRequest)>& load);

}  // namespace hornc::detail
