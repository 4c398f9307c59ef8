// Address arithmetic, which the policy imports.
#pragma once

#include <string>

namespace network {

/// Whether an IPv4 address such as 10.1.2.3 lies in a subnet such as 10.0.0.0/8.
/// Throws `std::invalid_argument` if either is malformed.
bool in_subnet(const std::string& address, const std::string& subnet);

}  // namespace network
