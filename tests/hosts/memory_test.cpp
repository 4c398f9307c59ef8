// Address space, pages, the stack's end, and GMP's memory.
#include <gmp.h>
#include <gtest/gtest.h>
#include <sys/resource.h>

#include <csignal>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

#include "guest.hpp"
#include "tests/hosts/child.hpp"

namespace {

constexpr std::size_t megabyte = std::size_t{1} << 20;

struct Memory {
  std::size_t mapped = 0;
  std::size_t resident = 0;
};

Memory memory() {
  Memory pages;
  std::ifstream("/proc/self/statm") >> pages.mapped >> pages.resident;
  const auto size = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  return {pages.mapped * size, pages.resident * size};
}

void allow_address_space(std::size_t more) {
  const rlimit limit{memory().mapped + more, RLIM_INFINITY};
  ASSERT_EQ(::setrlimit(RLIMIT_AS, &limit), 0);
}

bool runs_out(hornc::Engine& engine, const std::string& goal) {
  return engine.once("catch((" + goal + ", fail), error(resource_error(memory), _), true)")
      .has_value();
}

void grow_each_area(hornc::Engine& engine) {
  EXPECT_EQ(guest::depth(engine, 2'000'000), 2'000'000);
  EXPECT_TRUE(guest::choices(engine, 2'000'000).next());
  EXPECT_TRUE(
      engine.once("\\+ \\+ (functor(T, f, 10000000), functor(U, f, 10000000), \\+ T \\= U)"));
}

TEST(Memory, ManyEnginesFitALimitOnAddressSpaceAndKeepTheirOwn) {
  const auto body = [] {
    allow_address_space(4096 * megabyte);
    std::vector<hornc::Engine> engines(24);
    for (hornc::Engine& engine : engines) {
      const auto answer = engine.once("current_prolog_flag(stack_limit, Bytes)");
      EXPECT_EQ((*answer)["Bytes"].as<std::int64_t>(), 2048 * megabyte);
    }
    const std::size_t idle = memory().mapped;
    grow_each_area(engines[7]);
    engines[7].once("garbage_collect");
    EXPECT_LT(memory().mapped, idle + 100 * megabyte);
  };
  EXPECT_EQ(status_of_child(body), 0);
}

TEST(Memory, WhatTheSystemRefusesIsAResourceError) {
  const auto body = [] {
    allow_address_space(300 * megabyte);
    hornc::Engine engine;
    guest::load_module(engine);
    engine.once("assertz((grow(L) :- grow([x|L]), atom(L)))");
    for (const char* goal : {"depth(1000000000, _)", "choices(1000000000)", "grow([])",
                             "length(L, 100000000), atom(L)", "_ is 1 << 3000000000",
                             "_ is 3 ^ 2000000000", "X is (1 << 300000000) - 1, _ is X * X"}) {
      EXPECT_TRUE(runs_out(engine, goal)) << goal;
      EXPECT_EQ(guest::depth(engine, 100'000), 100'000) << goal;
    }
    EXPECT_THROW(std::vector<hornc::Engine>(10), std::bad_alloc);
  };
  EXPECT_EQ(status_of_child(body), 0);
}

TEST(Memory, PagesGoBack) {
  hornc::Engine engine;
  const std::size_t before = memory().resident;
  grow_each_area(engine);
  EXPECT_GT(memory().resident, before + 200 * megabyte);
  engine.once("garbage_collect");
  EXPECT_LT(memory().resident, before + 100 * megabyte);
}

TEST(Memory, ImportThatOverflowsTheStackFaults) {
  for (const bool is_rationed : {false, true}) {
    const int status = status_of_child([&] {
      constexpr rlimit no_core{0, 0};
      ::setrlimit(RLIMIT_CORE, &no_core);
      if (is_rationed) allow_address_space(1024 * megabyte);
      const hornc::Engine above({.memory_limit = megabyte});
      hornc::Engine engine({.memory_limit = megabyte});
      const hornc::Engine below({.memory_limit = megabyte});
      if (guest::dig(engine, 7000) == 7000) guest::dig(engine, 40'000);
    });
    EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGSEGV) << is_rationed;
  }
}

TEST(Memory, HostKeepsItsAllocatorForGmp) {
  const auto body = [] {
    void* (*const own)(std::size_t) = [](std::size_t size) { return std::malloc(size); };
    mp_set_memory_functions(own, nullptr, nullptr);
    hornc::Engine engine;
    EXPECT_TRUE(engine.once("X is 7 ^ 300000, X * X // X =:= X, X rdiv 3 > X rdiv 5"));
    void* (*current)(std::size_t) = nullptr;
    mp_get_memory_functions(&current, nullptr, nullptr);
    EXPECT_EQ(current, own);
  };
  EXPECT_EQ(status_of_child(body), 0);
}

}  // namespace
