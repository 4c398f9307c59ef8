#include "network.hpp"

#include <arpa/inet.h>

#include <cstdint>
#include <stdexcept>

namespace network {
namespace {

std::uint64_t bits_of(const std::string& address) {
  in_addr parsed{};
  if (inet_pton(AF_INET, address.c_str(), &parsed) != 1) {
    throw std::invalid_argument("not an IPv4 address: " + address);
  }
  return ntohl(parsed.s_addr);
}

}  // namespace

bool in_subnet(const std::string& address, const std::string& subnet) {
  const std::size_t slash = subnet.find('/');
  const int prefix = slash == std::string::npos ? 32 : std::stoi(subnet.substr(slash + 1));
  if (prefix < 0 || prefix > 32) throw std::invalid_argument("not a subnet: " + subnet);
  return (bits_of(address) ^ bits_of(subnet.substr(0, slash))) >> (32 - prefix) == 0;
}

}  // namespace network
