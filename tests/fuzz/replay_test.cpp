#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

#include "fuzz.hpp"

namespace fakeims::fuzz {
namespace {

namespace fs = std::filesystem;

const std::map<std::string, void (*)(std::string_view)> kTargets{{"capture", fuzz_capture},
                                                                 {"dtap", fuzz_dtap},
                                                                 {"esp", fuzz_esp},
                                                                 {"msd", fuzz_msd},
                                                                 {"multipart", fuzz_multipart},
                                                                 {"nas", fuzz_nas},
                                                                 {"nas_5gs", fuzz_nas_5gs},
                                                                 {"network", fuzz_network},
                                                                 {"scenario", fuzz_scenario},
                                                                 {"sdp", fuzz_sdp},
                                                                 {"sdp_edits", fuzz_sdp_edits},
                                                                 {"sec_agree", fuzz_sec_agree},
                                                                 {"sip", fuzz_sip},
                                                                 {"sms", fuzz_sms},
                                                                 {"t140", fuzz_t140},
                                                                 {"xml", fuzz_xml}};

/// The inputs named `found-*` once showed a fault. The others are seeds.
TEST(Fuzz, EachTargetTakesItsSeedsAndFindings) {
  for (const auto& [name, target] : kTargets) {
    EXPECT_NO_THROW(target({})) << name;
    for (const auto& file : fs::directory_iterator(fs::path(FUZZ_INPUTS) / name)) {
      std::ostringstream input;
      input << std::ifstream(file.path(), std::ios::binary).rdbuf();
      EXPECT_NO_THROW(target(input.str())) << file.path();
    }
  }
}

}  // namespace
}  // namespace fakeims::fuzz
