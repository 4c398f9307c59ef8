// What a worker tells the server, as one line of text.
#pragma once

#include "driver/lsp/survey.hpp"

#include <string>
#include <string_view>

namespace hornc::detail::driver::lsp {

std::string encode(const Survey& survey);
std::string encode(const Verdict& verdict);

void decode(std::string_view line, Survey& survey);
void decode(std::string_view line, Verdict& verdict);

}  // namespace hornc::detail::driver::lsp
