// The entry point of the hornc command.
#include "driver/commands.hpp"

int main(int argc, char** argv) { return hornc::detail::driver::run_command_line(argc, argv); }
