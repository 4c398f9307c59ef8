// Links, and the permissions and times of files, for library(filesex).
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cmath>

#include "hornc/detail/evaluate.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/system/paths.hpp"

namespace hornc::detail {
namespace {

timespec time_of(Machine& m, Term stamp) {
  constexpr double latest = 1e15;
  const double seconds = evaluate_float(m, stamp);
  if (!(std::abs(seconds) < latest)) representation_error(m, "time"_atom);
  const double whole = std::floor(seconds);
  return {static_cast<time_t>(whole), static_cast<long>((seconds - whole) * 1e9)};
}

}  // namespace

namespace builtin {

/// The text of a symbolic link. Fails for any other file.
bool link_text(Machine& m, Term file, Term result) {
  std::array<char, PATH_MAX> text{};
  const ssize_t size = ::readlink(path_of(m, file).c_str(), text.data(), text.size());
  return size >= 0 &&
         unify(m, result, system_atom(m, {text.data(), static_cast<std::size_t>(size)}));
}

bool make_link(Machine& m, Term target, Term link, Term kind) {
  const std::string target_path = path_of(m, target);
  const std::string link_path = path_of(m, link);
  const auto make = deref(kind) == "hard"_atom ? ::link : ::symlink;
  return checked(m, make(target_path.c_str(), link_path.c_str()), "create"_atom, "link"_atom, link);
}

bool file_mode(Machine& m, Term file, Term mode) {
  return unify(m, mode, small(existing_status(m, file).st_mode & 07777));
}

bool set_file_mode(Machine& m, Term file, Term mode) {
  const std::string path = path_of(m, file);
  const auto bits = static_cast<mode_t>(integer_value(m, mode) & 07777);
  return checked(m, ::chmod(path.c_str(), bits), "chmod"_atom, "file"_atom, file);
}

bool file_times(Machine& m, Term file, Term access, Term modified) {
  const FileStatus status = existing_status(m, file);
  return unify(m, access, stamp_of(m, status.st_atim)) &&
         unify(m, modified, stamp_of(m, status.st_mtim));
}

bool set_file_times(Machine& m, Term file, Term access, Term modified) {
  const std::string path = path_of(m, file);
  const std::array times{time_of(m, access), time_of(m, modified)};
  return checked(m, ::utimensat(AT_FDCWD, path.c_str(), times.data(), 0), "set_time"_atom,
                 "file"_atom, file);
}

}  // namespace builtin

std::span<const Builtin> file_attribute_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("$link_text", link_text, "+ground, -atom", semidet, effects | makes_atoms),
      HORNC_BUILTIN("$link_file", make_link, "+ground, +ground, +atom", det, effects),
      HORNC_BUILTIN("$file_mode", file_mode, "+ground, -integer", det, effects),
      HORNC_BUILTIN("$set_file_mode", set_file_mode, "+ground, +integer", det, effects),
      HORNC_BUILTIN("$file_times", file_times, "+ground, -float, -float", det, effects),
      HORNC_BUILTIN("$set_file_times", set_file_times, "+ground, +ground, +ground", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
