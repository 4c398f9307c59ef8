#include "runtime/platform/process.hpp"

#include <dlfcn.h>
#include <link.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <span>

namespace hornc::detail::platform {
namespace {

bool contains(const dl_phdr_info& object, const void* address) {
  const auto offset = reinterpret_cast<ElfW(Addr)>(address) - object.dlpi_addr;
  return std::ranges::any_of(std::span(object.dlpi_phdr, object.dlpi_phnum), [&](const auto& part) {
    return part.p_type == PT_LOAD && offset - part.p_vaddr < part.p_memsz;
  });
}

}  // namespace

std::optional<std::string> executable_path() {
  std::array<char, PATH_MAX> path{};
  const ssize_t size = ::readlink("/proc/self/exe", path.data(), path.size());
  if (size < 0) return std::nullopt;
  return std::string(path.data(), static_cast<std::size_t>(size));
}

CodeHold hold_code(const void* code, const void* holder) {
  struct Search {
    const void* code;
    const void* holder;
    const char* name;
  } search{code, holder, ""};
  const auto visit = [](dl_phdr_info* object, std::size_t /*size*/, void* data) {
    auto& [wanted, unwanted, name] = *static_cast<Search*>(data);
    if (!contains(*object, wanted)) return 0;
    if (!contains(*object, unwanted)) name = object->dlpi_name;
    return 1;
  };
  ::dl_iterate_phdr(visit, &search);
  if (*search.name == '\0') return {nullptr, ::dlclose};
  // By its name, because the linker warns of any mention of it in a static executable.
  const auto open = reinterpret_cast<decltype(&::dlopen)>(::dlsym(RTLD_DEFAULT, "dlopen"));
  return {open(search.name, RTLD_LAZY | RTLD_NOLOAD), ::dlclose};
}

}  // namespace hornc::detail::platform
