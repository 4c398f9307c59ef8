// What the built-ins on files share.
#pragma once

#include <sys/stat.h>

#include <cerrno>
#include <optional>
#include <string>

#include "runtime/core/terms.hpp"
#include "runtime/io/files.hpp"

namespace hornc::detail {

using FileStatus = struct stat;

inline std::string path_of(Machine& m, Term file) { return system_text(m, file, "file_path"_atom); }

inline std::optional<FileStatus> status_of(const std::string& path) {
  FileStatus status{};
  return ::stat(path.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

inline FileStatus existing_status(Machine& m, Term file) {
  const std::optional<FileStatus> status = status_of(path_of(m, file));
  if (!status) file_error(m, errno, "access"_atom, "file"_atom, file);
  return *status;
}

/// Checks the result of a system call.
inline bool checked(Machine& m, int result, Term action, Term kind, Term culprit) {
  if (result != 0) file_error(m, errno, action, kind, culprit);
  return true;
}

/// A time as get_time/1 counts.
inline Term stamp_of(Machine& m, timespec time) {
  return make_float(m, static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9);
}

}  // namespace hornc::detail
