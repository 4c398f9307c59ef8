// Files, directories and their names.
#include <dirent.h>
#include <glob.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>

#include "runtime/builtins/table.hpp"
#include "runtime/io/options.hpp"
#include "runtime/system/paths.hpp"

namespace hornc::detail {
namespace {

/// It ends in a slash.
std::string current_directory(Machine& m) {
  const std::unique_ptr<char, void (*)(void*)> name(::getcwd(nullptr, 0), std::free);
  if (!name) file_error(m, errno, "access"_atom, "directory"_atom, "."_atom);
  const std::string path = name.get();
  return path.ends_with('/') ? path : path + "/";
}

std::string_view without_final_slashes(std::string_view path) {
  while (path.size() > 1 && path.ends_with('/')) path.remove_suffix(1);
  return path;
}

std::string directory_part(std::string_view path) {
  path = without_final_slashes(path);
  const std::size_t slash = path.rfind('/');
  if (slash == std::string_view::npos) return ".";
  return std::string(without_final_slashes(path.substr(0, slash + 1)));
}

/// Removes `.`, `..` and repeated slashes from an absolute path. A final slash stays.
std::string normalised(std::string_view path) {
  const bool has_final_slash = path.ends_with('/');
  std::string result;
  while (!path.empty()) {
    const std::string_view part = path.substr(0, path.find('/'));
    path.remove_prefix(std::min(path.size(), part.size() + 1));
    if (part == "..") {
      result.erase(std::min(result.size(), result.rfind('/')));
    } else if (!part.empty() && part != ".") {
      result.append("/").append(part);
    }
  }
  return result.empty() || has_final_slash ? result + "/" : result;
}

std::string variable_value(Machine& m, const std::string& name) {
  const char* const value = std::getenv(name.c_str());
  if (value == nullptr) existence_error(m, "variable"_atom, intern(m, name));
  return value;
}

std::string home_directory(Machine& m, const std::string& user) {
  if (user.empty()) return variable_value(m, "HOME");
  // getpwnam() would make the linker warn about every static executable.
  glob_t found{};
  ::glob(("~" + user).c_str(), GLOB_TILDE_CHECK, nullptr, &found);
  std::string home = found.gl_pathc == 1 ? found.gl_pathv[0] : "";
  ::globfree(&found);
  if (home.empty()) existence_error(m, "user"_atom, intern(m, user));
  return home;
}

/// Replaces a leading `~` or `~user`, and each `$NAME` or `${NAME}`.
std::string with_values(Machine& m, const std::string& path) {
  std::string result;
  std::size_t next = 0;
  if (path.starts_with('~')) {
    next = std::min(path.find('/'), path.size());
    result = home_directory(m, path.substr(1, next - 1));
  }
  while (next < path.size()) {
    const bool is_braced = path[next] == '$' && path[next + 1] == '{';
    const std::size_t start = next + (is_braced ? 2 : 1);
    std::size_t end = start;
    while (std::isalnum(static_cast<unsigned char>(path[end])) != 0 || path[end] == '_') ++end;
    if (path[next] != '$' || end == start || (is_braced && path[end] != '}')) {
      result += path[next++];
    } else {
      result += variable_value(m, path.substr(start, end - start));
      next = end + (is_braced ? 1 : 0);
    }
  }
  return result;
}

Term sorted_atoms(Machine& m, std::vector<std::string> names) {
  std::ranges::sort(names);
  ListBuilder list(m);
  for (const std::string& name : names) list.add(system_atom(m, name));
  return list.finish();
}

}  // namespace

namespace builtin {

/// The name is that of a regular file.
bool exists_file(Machine& m, Term file) {
  const std::optional<FileStatus> status = status_of(path_of(m, file));
  return status && S_ISREG(status->st_mode);
}

/// The name is that of a directory.
bool exists_directory(Machine& m, Term directory) {
  const std::optional<FileStatus> status = status_of(path_of(m, directory));
  return status && S_ISDIR(status->st_mode);
}

/// A file allows `read`, `write`, `append`, `execute`, `exist` or `none`.
bool access_file(Machine& m, Term file, Term mode) {
  static constexpr Named<int> modes[] = {{"read"_atom, R_OK},   {"write"_atom, W_OK},
                                         {"append"_atom, W_OK}, {"execute"_atom, X_OK},
                                         {"search"_atom, X_OK}, {"exist"_atom, F_OK}};
  const std::string path = path_of(m, file);
  if (must_be_atom(m, mode) == "none"_atom) return true;
  const std::optional<int> wanted = value_named(modes, deref(mode));
  if (!wanted) domain_error(m, "io_mode"_atom, mode);
  if (::access(path.c_str(), *wanted) == 0) return true;
  return wanted == W_OK && errno == ENOENT && ::access(directory_part(path).c_str(), W_OK) == 0;
}

/// The size of a file in bytes.
bool size_file(Machine& m, Term file, Term size) {
  return unify(m, size, make_integer(m, existing_status(m, file).st_size));
}

/// When a file was last changed, as get_time/1 counts.
bool time_file(Machine& m, Term file, Term time) {
  return unify(m, time, stamp_of(m, existing_status(m, file).st_mtim));
}

/// Two names are equal, or lead to one file.
bool same_file(Machine& m, Term first, Term second) {
  const std::string first_path = path_of(m, first);
  const std::string second_path = path_of(m, second);
  const std::optional<FileStatus> a = status_of(first_path);
  const std::optional<FileStatus> b = status_of(second_path);
  return first_path == second_path || (a && b && a->st_dev == b->st_dev && a->st_ino == b->st_ino);
}

/// Removes a file.
bool delete_file(Machine& m, Term file) {
  const std::string path = path_of(m, file);
  return checked(m, ::unlink(path.c_str()), "delete"_atom, "file"_atom, file);
}

/// Gives a file another name.
bool rename_file(Machine& m, Term from, Term to) {
  const std::string old_path = path_of(m, from);
  const std::string new_path = path_of(m, to);
  return checked(m, std::rename(old_path.c_str(), new_path.c_str()), "rename"_atom, "file"_atom,
                 from);
}

/// Makes a directory.
bool make_directory(Machine& m, Term directory) {
  const std::string path = path_of(m, directory);
  return checked(m, ::mkdir(path.c_str(), 0777), "create"_atom, "directory"_atom, directory);
}

/// Removes an empty directory.
bool delete_directory(Machine& m, Term directory) {
  const std::string path = path_of(m, directory);
  return checked(m, ::rmdir(path.c_str()), "delete"_atom, "directory"_atom, directory);
}

/// The sorted names in a directory, `.` and `..` among them.
bool directory_files(Machine& m, Term directory, Term result) {
  const std::string path = path_of(m, directory);
  const std::unique_ptr<DIR, int (*)(DIR*)> listing(::opendir(path.c_str()), ::closedir);
  if (!listing) file_error(m, errno, "read"_atom, "directory"_atom, directory);
  std::vector<std::string> names;
  while (const dirent* const entry = ::readdir(listing.get())) names.emplace_back(entry->d_name);
  return unify(m, result, sorted_atoms(m, std::move(names)));
}

/// Replaces `~` and `$NAME`, and gives the sorted names that match `*`, `?`, `[]` and `{}`. A name
/// without those need not exist.
bool expand_file_name(Machine& m, Term pattern, Term result) {
  const std::string path = with_values(m, path_of(m, pattern));
  if (path.find_first_of("*?[{") == std::string::npos) {
    return unify(m, result, sorted_atoms(m, {path}));
  }
  glob_t found{};
  ::glob(path.c_str(), GLOB_BRACE, nullptr, &found);
  std::vector<std::string> names(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  ::globfree(&found);
  return unify(m, result, sorted_atoms(m, std::move(names)));
}

/// Gives the working directory of the process, with a final slash, and then changes it.
bool working_directory(Machine& m, Term old, Term next) {
  const std::string current = current_directory(m);
  if (!unify(m, old, system_atom(m, current))) return false;
  if (identical(m, deref(old), deref(next))) return true;
  const std::string path = path_of(m, next);
  return path.empty() || checked(m, ::chdir(path.c_str()), "enter"_atom, "directory"_atom, next);
}

/// The absolute name of a file, without `.` and `..`.
bool absolute_path(Machine& m, Term file, Term result) {
  std::string path = path_of(m, file);
  if (!path.starts_with('/')) path.insert(0, current_directory(m));
  return unify(m, result, system_atom(m, normalised(path)));
}

/// The name starts at the root.
bool is_absolute_file_name(Machine& m, Term file) {
  return is_atomic(deref(file)) && !is_number(deref(file)) && path_of(m, file).starts_with('/');
}

/// The last part of a file's name.
bool file_base_name(Machine& m, Term file, Term result) {
  const std::string path = path_of(m, file);
  const std::string_view name = without_final_slashes(path);
  return unify(m, result, intern(m, name == "/" ? name : name.substr(name.rfind('/') + 1)));
}

/// A file's name without its last part.
bool file_directory_name(Machine& m, Term file, Term result) {
  return unify(m, result, intern(m, directory_part(path_of(m, file))));
}

/// Splits a file's name at its last dot, or adds an extension to a name that lacks it.
bool file_name_extension(Machine& m, Term base, Term extension, Term file) {
  std::string suffix = is_variable(deref(extension)) ? "" : path_of(m, extension);
  if (!suffix.empty() && !suffix.starts_with('.')) suffix.insert(0, ".");
  if (is_variable(deref(file))) {
    must_be_bound(m, extension);
    const std::string path = path_of(m, base);
    return unify(m, file, intern(m, path.ends_with(suffix) ? path : path + suffix));
  }
  const std::string path = path_of(m, file);
  std::size_t dot = path.find_last_of("./");
  if (dot == std::string::npos || path[dot] == '/') dot = path.size();
  const bool matches =
      is_variable(deref(extension))
          ? unify(m, extension, intern(m, path.substr(std::min(dot + 1, path.size()))))
          : path.substr(dot) == suffix;
  return matches && unify(m, base, intern(m, path.substr(0, dot)));
}

/// Makes an empty file that only this user can read, with a new name that starts with `prefix`.
bool create_temporary_file(Machine& m, Term prefix, Term result) {
  const char* const directory = std::getenv("TMPDIR");
  std::string path = directory != nullptr && *directory != 0 ? directory : "/tmp";
  path += "/hornc_" + path_of(m, prefix) + "_XXXXXX";
  const int descriptor = ::mkstemp(path.data());
  if (descriptor < 0) {
    const int code = errno;
    file_error(m, code, "create"_atom, "file"_atom, system_atom(m, path));
  }
  ::close(descriptor);
  return unify(m, result, system_atom(m, path));
}

}  // namespace builtin

std::span<const Builtin> file_system_builtins() {
  constexpr unsigned names = effects | makes_atoms;
  static const Builtin rows[] = {
      HORNC_BUILTIN("exists_file", exists_file, "+ground", semidet, effects),
      HORNC_BUILTIN("exists_directory", exists_directory, "+ground", semidet, effects),
      HORNC_BUILTIN("access_file", access_file, "+ground, +atom", semidet, effects),
      HORNC_BUILTIN("size_file", size_file, "+ground, -integer", det, effects),
      HORNC_BUILTIN("time_file", time_file, "+ground, -float", det, effects),
      HORNC_BUILTIN("same_file", same_file, "+ground, +ground", semidet, effects),
      HORNC_BUILTIN("delete_file", delete_file, "+ground", det, effects),
      HORNC_BUILTIN("rename_file", rename_file, "+ground, +ground", det, effects),
      HORNC_BUILTIN("make_directory", make_directory, "+ground", det, effects),
      HORNC_BUILTIN("delete_directory", delete_directory, "+ground", det, effects),
      HORNC_BUILTIN("directory_files", directory_files, "+ground, -list(atom)", det, names),
      HORNC_BUILTIN("expand_file_name", expand_file_name, "+ground, -list(atom)", det, names),
      HORNC_BUILTIN("working_directory", working_directory, "?atom, ?ground", semidet, names),
      HORNC_BUILTIN("$absolute_path", absolute_path, "+ground, -atom", det, names),
      HORNC_BUILTIN("is_absolute_file_name", is_absolute_file_name, "@any", semidet, plain),
      HORNC_BUILTIN("file_base_name", file_base_name, "+ground, -atom", det, makes_atoms),
      HORNC_BUILTIN("file_directory_name", file_directory_name, "+ground, -atom", det, makes_atoms),
      HORNC_BUILTIN("file_name_extension", file_name_extension, "?ground, ?ground, ?ground",
                    semidet, makes_atoms),
      HORNC_BUILTIN("$tmp_file", create_temporary_file, "+ground, -atom", det, names),
  };
  return rows;
}

}  // namespace hornc::detail
