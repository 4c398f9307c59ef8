// Decides a batch of requests on four threads, whose engines share one snapshot of the facts.
#include <atomic>
#include <iostream>
#include <string>
#include <thread>
#include <vector>

#include "policy.hpp"

namespace {

using policy::action;

/// A real host would read these from its directory service.
hornc::Snapshot load_facts() {
  hornc::Engine engine({.memory_limit = 64 << 20});
  policy::assert_member_of(engine, "ann", "editors");
  policy::assert_member_of(engine, "bob", "staff");
  policy::assert_member_of(engine, "editors", "staff");
  policy::assert_folder(engine, "draft.txt", "articles");
  policy::assert_folder(engine, "articles", "library");
  policy::assert_grant(engine, "staff", action::read, "library");
  policy::assert_grant(engine, "editors", action::write, "articles");
  policy::assert_office(engine, "10.1.0.0/16");
  return engine.snapshot();
}

/// Whatever goes wrong, the request is denied and the engine serves the next one.
std::string judge(hornc::Engine& engine, const policy::request& request) {
  try {
    engine.set_deadline(std::chrono::seconds(10));
    const auto [verdict, reason] = policy::decide(engine, request);
    return (verdict == policy::verdict::allow ? "allow: " : "deny: ") + reason;
  } catch (const hornc::Error& error) {
    return std::string("deny: ") + error.what();
  }
}

}  // namespace

int main() {
  const std::vector<policy::request> requests{
      {"ann", action::write, "draft.txt", "10.1.7.20"},
      {"ann", action::write, "draft.txt", "203.0.113.9"},
      {"ann", action::write, "draft.txt", "the moon"},
      {"bob", action::read, "draft.txt", "203.0.113.9"},
      {"bob", action::write, "draft.txt", "10.1.7.21"},
      {"eve", action::read, "library", "10.1.7.22"},
  };

  const hornc::Snapshot facts = load_facts();
  std::vector<std::string> decisions(requests.size());
  std::atomic<std::size_t> next = 0;
  std::vector<std::jthread> workers(4);
  for (std::jthread& worker : workers) {
    worker = std::jthread([&] {
      hornc::Engine engine(facts);
      for (std::size_t i = next++; i < requests.size(); i = next++) {
        decisions[i] = judge(engine, requests[i]);
      }
    });
  }
  workers.clear();

  for (std::size_t i = 0; i < requests.size(); ++i) {
    std::cout << hornc::Term(requests[i]) << "\n  " << decisions[i] << '\n';
  }
  hornc::Engine engine(facts);
  for (const auto& [granted, resource] : policy::may(engine, "ann")) {
    std::cout << "ann may " << hornc::Term(granted) << ' ' << resource << '\n';
  }
}
