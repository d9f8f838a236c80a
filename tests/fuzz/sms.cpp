// The input is an RP message, and is also read as a text to send and as a CPIM body.

#include "body/cpim.hpp"
#include "fuzz.hpp"
#include "sms/rpdu.hpp"

namespace fakeims::fuzz {
namespace {

void read_rpdu(std::string_view input) {
  const auto decoded = sms::decode(input);
  require(is_printable(decoded.error), "the reason is printable");
  if (decoded.cause != 0) {
    require(sms::decode(decoded.rpdu.report(decoded.cause).encode()).error.empty(),
            "its RP-ERROR can be read");
  }
  if (!decoded.error.empty()) return;
  const auto again = sms::decode(decoded.rpdu.encode());
  require(again.error.empty(), "what is written can be read");
  require(again.rpdu.encode() == decoded.rpdu.encode(), "a message has one encoding");
  if (decoded.rpdu.tpdu)
    require(again.rpdu.tpdu->data == decoded.rpdu.tpdu->data, "the text survives being written");
  require(!sms::decode(input, !decoded.rpdu.uplink).error.empty(), "it has one direction");
}

void send_as_text(std::string_view input) {
  sms::Reassembly whole;
  for (const auto& part : sms::segment(input, 1, input.size() % 2 == 0)) {
    require(part.bytes().size() <= 1 + sms::kMaxUserData, "each part fits");
    whole.add(part);
  }
  require(!whole.complete() || whole.text() == sms::from_ucs2(sms::to_ucs2(input)),
          "the parts make up the text");
}

}  // namespace

void fuzz_sms(std::string_view input) {
  read_rpdu(input);
  send_as_text(input);
  require(input.ends_with(body::text_in_cpim(input)),
          "the text in CPIM is what follows its headers");
}

}  // namespace fakeims::fuzz
