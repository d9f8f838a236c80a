#pragma once

#include <source_location>
#include <stdexcept>
#include <string>
#include <string_view>

namespace fakeims::fuzz {

/// The targets. Each takes any bytes, and throws or crashes only where the program is at fault.
void fuzz_capture(std::string_view input);
void fuzz_dtap(std::string_view input);
void fuzz_esp(std::string_view input);
void fuzz_msd(std::string_view input);
void fuzz_multipart(std::string_view input);
void fuzz_nas(std::string_view input);
void fuzz_nas_5gs(std::string_view input);
void fuzz_network(std::string_view input);
void fuzz_scenario(std::string_view input);
void fuzz_sdp(std::string_view input);
void fuzz_sdp_edits(std::string_view input);
void fuzz_sec_agree(std::string_view input);
void fuzz_sip(std::string_view input);
void fuzz_sms(std::string_view input);
void fuzz_t140(std::string_view input);
void fuzz_xml(std::string_view input);

/// libFuzzer takes the exception for a crash, and GoogleTest for a failure.
inline void require(bool holds, std::string_view promise,
                    std::source_location where = std::source_location::current()) {
  if (holds) return;
  throw std::logic_error(std::string(where.file_name()) + ":" + std::to_string(where.line()) +
                         ": it is not so that " + std::string(promise));
}

/// Whether text can go to a terminal or into a header as it is.
inline bool is_printable(std::string_view text) {
  for (const char c : text) {
    if (c < ' ' || c > '~') return false;
  }
  return true;
}

}  // namespace fakeims::fuzz
