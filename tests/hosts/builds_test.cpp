// Plugins, and units that do not belong together.
#include <dlfcn.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <memory>
#include <string>

#include "guest.hpp"
#include "hornc/detail/exports.hpp"
#include "hornc/detail/unit.hpp"

namespace {

namespace fs = std::filesystem;

/// See plugins/plugin.cpp.
class Plugin {
 public:
  explicit Plugin(const fs::path& path) : handle_(::dlopen(path.c_str(), RTLD_NOW), ::dlclose) {}

  /// With no engine, it makes its own.
  long edition(hornc::Engine* engine = nullptr) {
    return reinterpret_cast<long (*)(hornc::Engine*)>(::dlsym(handle_.get(), "edition"))(engine);
  }

 private:
  std::unique_ptr<void, int (*)(void*)> handle_;
};

bool is_loaded(const char* path) {
  void* const handle = ::dlopen(path, RTLD_NOW | RTLD_NOLOAD);
  return handle != nullptr && ::dlclose(handle) == 0;
}

template <class Call>
std::string error_of(Call call) {
  try {
    call();
  } catch (const hornc::PrologException& error) {
    return error.what();
  }
  return "no error";
}

TEST(Plugins, ReplacedOneRunsItsNewRules) {
  const fs::path path = fs::path(FIRST_PLUGIN).replace_filename("replaced.so");
  long edition = 0;
  for (const char* const source : {FIRST_PLUGIN, SECOND_PLUGIN, FIRST_PLUGIN}) {
    fs::remove(path);
    fs::copy_file(source, path);
    EXPECT_EQ(Plugin(path).edition(), edition++ % 2 + 1);
  }
  fs::remove(path);
}

TEST(Plugins, EngineKeepsWhatItHasLoaded) {
  {
    hornc::Engine engine;
    EXPECT_EQ(Plugin(FIRST_PLUGIN).edition(&engine), 1);
    EXPECT_TRUE(engine.once("edition(1)"));
  }
  EXPECT_FALSE(is_loaded(FIRST_PLUGIN));
}

TEST(Units, ModulesOfOneNameMustHaveTheSameClauses) {
  hornc::Engine engine;
  Plugin first(FIRST_PLUGIN);
  Plugin second(SECOND_PLUGIN);
  EXPECT_EQ(first.edition(&engine), 1);
  const std::string error = error_of([&] { second.edition(&engine); });
  EXPECT_NE(error.find("a different module of that name"), std::string::npos) << error;
  EXPECT_EQ(first.edition(&engine), 1);
}

TEST(Units, OneOfAnotherVersionIsRefused) {
  const hornc::detail::UnitFunction stale = []() -> const hornc::detail::Unit& {
    static hornc::detail::Unit unit{};
    unit.name = "stale";
    unit.image = "interface 0000000000000000;";
    return unit;
  };
  hornc::Engine engine;
  const std::string error = error_of([&] { hornc::detail::load_into(engine, stale); });
  EXPECT_NE(error.find("another version of hornc"), std::string::npos) << error;
  EXPECT_EQ(guest::depth(engine, 3), 3);
}

}  // namespace
