// Files through POSIX calls, which say why they failed.
#include "driver/files.hpp"

#include "driver/failure.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <random>
#include <system_error>
#include <utility>

namespace hornc::detail::driver {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const Path& path, int error) {
  throw Failure(fmt::format("cannot write {}: {}", path.string(), std::strerror(error)));
}

/// Gives zero or an error number.
int write_all(const Path& path, std::string_view content, int flags, mode_t permissions) {
  const int file = ::open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, permissions);
  if (file < 0) return errno;
  int error = 0;
  while (!content.empty() && error == 0) {
    const ssize_t written = ::write(file, content.data(), content.size());
    if (written >= 0) {
      content.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      error = errno;
    }
  }
  return ::close(file) != 0 && error == 0 ? errno : error;
}

}  // namespace

std::optional<std::string> read_file(const Path& path) {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  if (error) return std::nullopt;
  std::string content(size, '\0');
  std::ifstream file(path, std::ios::binary);
  if (!file.read(content.data(), static_cast<std::streamsize>(size))) return std::nullopt;
  return content;
}

StagedFile::StagedFile(Path destination, std::string_view content, FileMode mode)
    : destination_(std::move(destination)) {
  std::error_code ignored;
  const fs::file_status status = fs::status(destination_, ignored);
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    // A device such as /dev/null is written to, never replaced.
    if (const int error = write_all(destination_, content, 0, 0)) cannot_write(destination_, error);
    return;
  }
  if (fs::exists(status) && fs::is_symlink(destination_))
    destination_ = fs::canonical(destination_);
  staged_ = destination_.parent_path() /
            fmt::format(".hornc-{}-{:08x}", ::getpid(), std::random_device{}());
  const mode_t permissions = mode == FileMode::executable ? 0777 : 0666;
  if (const int error = write_all(staged_, content, O_CREAT | O_EXCL, permissions)) {
    if (error != EEXIST) ::unlink(staged_.c_str());
    cannot_write(destination_, error);
  }
}

StagedFile::~StagedFile() {
  if (!staged_.empty()) ::unlink(staged_.c_str());
}

void StagedFile::commit() {
  if (staged_.empty()) return;
  if (::rename(staged_.c_str(), destination_.c_str()) != 0) cannot_write(destination_, errno);
  staged_.clear();
}

void write_file(const Path& path, std::string_view content, FileMode mode) {
  StagedFile(path, content, mode).commit();
}

void refuse_to_overwrite(const std::vector<std::string>& inputs, const Path& output) {
  for (const std::string& input : inputs) {
    std::error_code ignored;
    if (!fs::equivalent(input, output, ignored)) continue;
    throw Failure(fmt::format("the output {} is one of the inputs", output.string()),
                  status_wrong_call);
  }
}

void require_place_for(const Path& output) {
  const auto refuse = [&](std::string_view reason, int status) {
    throw Failure(fmt::format("cannot write {}: {}", output.string(), reason), status);
  };
  if (output.extension() == ".pl") refuse("that is the name of a Prolog source", status_wrong_call);
  std::error_code ignored;
  if (fs::is_directory(output, ignored)) refuse("it is a directory", status_faulty_input);
  if (fs::exists(output, ignored)) return;
  const Path folder = fs::absolute(output).parent_path();
  if (::access(folder.c_str(), W_OK) != 0) refuse(std::strerror(errno), status_faulty_input);
}

ScratchFolder::ScratchFolder() {
  const Path parent = fs::absolute(environment("TMPDIR").value_or("/tmp"));
  std::string name = parent / "hornc-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) cannot_write(parent, errno);
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::optional<std::string> environment(const char* name) {
  const char* value = std::getenv(name);
  if (value == nullptr || *value == '\0') return std::nullopt;
  return value;
}

}  // namespace hornc::detail::driver
