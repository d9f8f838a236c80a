#pragma once

#include <string>
#include <string_view>

namespace fakeims::cli {

/// What follows the options in a command's help; with no command, in the program's.
std::string examples_for(std::string_view command);

}  // namespace fakeims::cli
