// Fingerprints, for the cache.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::driver {

/// 128 bits, in hexadecimal.
std::string digest(std::string_view content);

/// The digest of a sequence of values. Different sequences never run together into one text.
class Fingerprint {
 public:
  Fingerprint& add(std::string_view text) {
    parts_ += digest(text);
    return *this;
  }
  Fingerprint& add(unsigned long long number) { return add(std::to_string(number)); }
  Fingerprint& add(const std::vector<std::string>& texts) {
    for (const std::string& text : texts) add(text);
    return add(texts.size());
  }

  [[nodiscard]] std::string text() const { return digest(parts_); }

 private:
  std::string parts_;
};

}  // namespace hornc::detail::driver
