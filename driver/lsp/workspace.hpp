// Which program a file belongs to.
//
// A file may use the predicates, the operators and the dialect of the one that loads it, so it is
// checked as a part of that one's program. Only a file that has its name in its text can load it,
// and so only few are surveyed to find out.
#pragma once

#include "driver/lsp/files.hpp"
#include "driver/lsp/programs.hpp"

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace hornc::detail::driver::lsp {

class Workspace {
 public:
  explicit Workspace(const Options& options) : programs(options, files) {}

  Files files;
  Programs programs;

  /// A file has been opened, saved or closed, and so may belong to another program by now.
  void forget_roots() { roots_.clear(); }
  /// The same for the open files that their programs have ceased to load.
  void forget_lost_roots();

  /// These wait for the surveys that they need.
  std::string root_of(const std::string& file);
  std::set<std::string> open_roots();
  /// The roots of enough programs to cover the files whose text is wanted.
  std::set<std::string> roots_covering(const std::function<bool(std::string_view text)>& is_wanted);

 private:
  std::string find_root(const std::string& file);
  std::vector<std::string> possible_loaders(const std::string& file) const;
  bool loads(const std::string& root, const std::string& file);

  std::map<std::string, std::string> roots_;  // by file
};

}  // namespace hornc::detail::driver::lsp
