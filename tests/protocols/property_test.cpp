#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <set>
#include <sstream>

#include "aka/crypto.hpp"
#include "body/multipart.hpp"
#include "ecall/msd.hpp"
#include "esp/associations.hpp"
#include "nas/formats.hpp"
#include "nas/link.hpp"
#include "nas/qos.hpp"
#include "nas/values_5gs.hpp"
#include "rtp/reception.hpp"
#include "sip/framer.hpp"
#include "sip/parser.hpp"
#include "sip/sec_agree.hpp"

namespace fakeims::test {
namespace {

/// Tries 100 cases from a fixed seed. --gtest_shuffle with --gtest_repeat tries other seeds.
void for_all(const std::function<void()>& property) {
  rc::detail::TestParams params;
  params.seed = GTEST_FLAG_GET(shuffle) ? testing::UnitTest::GetInstance()->random_seed() : 1;
  rc::detail::TestListenerAdapter silent;
  const auto result = rc::detail::checkProperty(rc::detail::toProperty([&] { property(); }), {},
                                                params, silent, {});
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << report.str();
}

// Each of these draws one value for the case at hand, which RapidCheck can shrink.

template <typename T = unsigned>
T number(std::int64_t least, std::int64_t most) {
  return static_cast<T>(*rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1)));
}

bool flag() { return number(0, 1) == 1; }

template <typename T>
T one_of(const std::vector<T>& choices) {
  return choices.at(number(0, std::ssize(choices) - 1));
}

std::string text_of(std::string_view alphabet, std::size_t least, std::size_t most) {
  std::string text(number(least, most), '\0');
  for (char& c : text) c = alphabet[number(0, std::ssize(alphabet) - 1)];
  return text;
}

std::string bytes(std::size_t least, std::size_t most) {
  std::string text(number(least, most), '\0');
  for (char& c : text) c = number<char>(0, 255);
  return text;
}

std::string token() { return text_of("abcXYZ019-._!~", 1, 8); }

/// Bytes among which are those that end lines, headers and parts.
std::string awkward_bytes() {
  std::string text;
  for (auto count = number(0, 6); count > 0; --count) {
    text += one_of<std::string>(
        {"\r\n", "\r\n\r\n", "\n", "\r", "--boundary1", "--", "x", "l: 1", bytes(0, 4)});
  }
  return text;
}

std::string uri() {
  const auto host = one_of<std::string>({"ims.example", "192.0.2.1:5070", "[2001:db8::1]"});
  return one_of<std::string>({"sip:" + host, "sip:" + token() + "@" + host + ";lr",
                              "tel:+" + text_of("0123456789", 1, 15), "urn:service:sos.fire"});
}

sip::Message request() {
  const auto method = one_of(sip::known_methods());
  auto message = sip::Message::request(method, uri());
  message.add("Via", "SIP/2.0/TCP [::1]:" + std::to_string(number(1, 65535)) + ";branch=" + token())
      .add("From", sip::quoted(text_of("a \"\\<>;,", 0, 6)) + " <" + uri() + ">;tag=" + token())
      .add("To", "<" + uri() + ">")
      .add("Call-ID", token())
      .add("CSeq", sip::CSeq{number(0, 0x7fffffff), method}.text());
  for (auto count = number(0, 3); count > 0; --count) {
    message.add("X-" + token(), std::string(trim(text_of("a :;,\"<\t", 0, 12))));
  }
  if (flag()) message.set_body("application/octet-stream", awkward_bytes());
  return message;
}

TEST(Property, ASipRequestReadsAsItWasWritten) {
  for_all([] {
    const auto written = request();
    const auto parsed = sip::parse(written.serialize());
    RC_ASSERT(parsed.error.empty());
    RC_ASSERT(parsed.message.serialize() == written.serialize());
    RC_ASSERT(parsed.message.body() == written.body());
    RC_ASSERT(parsed.message.from().display == written.from().display);
  });
}

TEST(Property, ASipResponseBelongsToItsRequest) {
  for_all([] {
    const auto asked = request();
    const auto status = number<int>(100, 699);
    const auto tag = token();
    const auto parsed = sip::parse(sip::Message::response(asked, status, tag).serialize());
    RC_ASSERT(parsed.error.empty());
    RC_ASSERT(parsed.message.status() == status);
    RC_ASSERT(parsed.message.transaction() == asked.transaction());
    RC_ASSERT(parsed.message.to().tag() == tag);
  });
}

TEST(Property, TheFramerFindsEachMessageAndPingWhereverTheStreamIsCut) {
  for_all([] {
    Strings sent;
    std::string stream;
    for (auto count = number(1, 3); count > 0; --count) {
      const bool ping = flag();
      sent.push_back(ping ? "\r\n\r\n" : request().serialize());
      stream += one_of<std::string>({"", "\n", ping ? "\r" : "\r\n"}) + sent.back();
    }
    sip::Framer framer;
    Strings framed;
    for (std::size_t at = 0; at < stream.size();) {
      const auto piece = stream.substr(at, number(1, flag() ? 3 : 300));
      at += piece.size();
      framer.append(piece);
      while (const auto frame = framer.next()) framed.push_back(frame->bytes);
    }
    RC_ASSERT(framed == sent);
    RC_ASSERT(framer.pending().empty());
  });
}

TEST(Property, BodyPartsSurviveByteForByte) {
  for_all([] {
    body::Parts parts(number(1, 4));
    for (auto& part : parts) {
      part = {"application/" + lower(token()), awkward_bytes(), token() + "@ue",
              flag() ? "by-reference;handling=optional" : ""};
    }
    sip::Message message;
    body::set_parts(message, parts);
    const auto read = body::parts_of(message);
    RC_ASSERT(read && read->size() == parts.size());
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const auto& [type, content, id, disposition] = read->at(i);
      RC_ASSERT(type == parts[i].type && id == parts[i].id && disposition == parts[i].disposition);
      RC_ASSERT(content == parts[i].content);
    }
  });
}

TEST(Property, AMechanismIsTheSameInAnyOrderAndLetterCase) {
  for_all([] {
    const sip::Mechanism mechanism{lower(token()),
                                   lower(token()),
                                   number(0, 0xffffffff),
                                   number(0, 0xffffffff),
                                   number<std::uint16_t>(1, 65535),
                                   number<std::uint16_t>(1, 65535),
                                   flag() ? "0." + text_of("0123456789", 1, 3) : ""};
    auto pieces = split(mechanism.text(), ';');
    std::rotate(pieces.begin() + 1, pieces.begin() + number(1, 8), pieces.end());
    const auto respelled = upper(join(pieces, flag() ? ";" : " ; "));
    const auto read = sip::Mechanism::parse(respelled);
    RC_ASSERT(read && read->text() == mechanism.text());

    const auto canonical = [](const std::string& value) {
      return sip::canonical_mechanisms(sip::Message().add("X", value), "X");
    };
    auto other = mechanism;
    other.spi_s ^= 1U << number(0, 31);
    RC_ASSERT(canonical(respelled) == canonical(mechanism.text()));
    RC_ASSERT(canonical(other.text()) != canonical(mechanism.text()));
  });
}

nas::Pdu pdu_of(const nas::Format& format) {
  using Shape = nas::ElementFormat::Shape;
  nas::Pdu pdu{std::string(format.id)};
  if (format.layer == nas::Layer::esm || format.layer == nas::Layer::cc) {
    pdu.identity = number<std::uint8_t>(0, 15);
  }
  if (format.layer == nas::Layer::esm) pdu.pti = number<std::uint8_t>(0, 255);
  if (format.layer == nas::Layer::sm5g) {
    pdu.identity = number<std::uint8_t>(0, 255);
    pdu.pti = number<std::uint8_t>(0, 255);
  }
  for (const auto& [id, shape, iei, size] : format.elements) {
    if (iei != 0 && flag()) continue;
    auto value = shape == Shape::half ? nas::octet(number(0, 15)) : bytes(size, size);
    if (shape == Shape::length) value.append(number(0, 255 - size), 'x');
    if (shape == Shape::long_length) value.append(number(0, 1000), 'x');
    // An SMS, whose container is not looked into.
    pdu.add(std::string(id), id == "payload-type" ? nas::octet(2) : value);
  }
  return pdu;
}

nas::Pdu reads_as_written(const nas::Format& format, bool uplink) {
  auto pdu = pdu_of(format);
  const auto cell = number(0, 0x3fff);
  const auto read = nas::unwrap(nas::wrap(pdu, uplink, cell), uplink);
  const auto& [name, elements, identity, pti] = read.content.pdu;
  RC_ASSERT(read.content.error.empty());
  RC_ASSERT(name == pdu.name && identity == pdu.identity && pti == pdu.pti && read.cell == cell);
  RC_ASSERT(ids_of(elements) == ids_of(pdu.elements));
  for (const auto& element : elements) RC_ASSERT(element.value == pdu.get(element.id));
  return pdu;
}

bool is_uplink(const nas::Format& format) {
  return format.goes(true) && (!format.goes(false) || flag());
}

TEST(Property, EveryNasAndDtapMessageReadsAsItWasWritten) {
  for_all([] {
    for (const auto& format : nas::formats()) reads_as_written(format, is_uplink(format));
  });
}

TEST(Property, Every5gsMessageReadsAsItWasWritten) {
  for_all([] {
    for (const auto& format : nas::formats_5gs()) {
      const bool uplink = is_uplink(format);
      const auto pdu = reads_as_written(format, uplink);
      if (format.layer != nas::Layer::sm5g) continue;
      const auto read =
          nas::decode_5gs(nas::encode(nas::in_transport(pdu, uplink), uplink), uplink);
      RC_ASSERT(read.error.empty() && read.pdu.byte("session") == pdu.identity);
      RC_ASSERT(nas::encode(nas::session_part(read.pdu, uplink), uplink) ==
                nas::encode(pdu, uplink));
    }
  });
}

TEST(Property, A5gsMessageThatIsCutOffLosesElementsOrSaysWhy) {
  for_all([] {
    for (const auto& format : nas::formats_5gs()) {
      const bool uplink = is_uplink(format);
      const auto whole = nas::encode(pdu_of(format), uplink);
      const auto part = whole.substr(0, number(0, std::ssize(whole) - 1));
      const auto read = nas::decode_5gs(part, uplink);
      RC_ASSERT(!read.error.empty() || nas::encode(read.pdu, uplink) == part);
      const bool owed =
          !read.error.empty() && !read.pdu.name.empty() && !format.id.ends_with("STATUS");
      RC_ASSERT(nas::cause_of(read.answer) == (owed ? 96U : 0U));
    }
  });
}

TEST(Property, UnknownElementsChangeNothingIn5gs) {
  for_all([] {
    for (const auto& format : nas::formats_5gs()) {
      const bool uplink = is_uplink(format);
      const auto plain = nas::encode(pdu_of(format), uplink);
      const auto value = bytes(0, 8);
      const auto size = nas::octet(static_cast<unsigned>(value.size()));
      // No message that is known here lists one of these.
      const auto unknown = one_of<std::string>(
          {"\xc5", "\x6f" + size + value, "\x7c" + nas::octet(0) + size + value});
      RC_ASSERT(nas::encode(nas::decode_5gs(plain + unknown, uplink).pdu, uplink) == plain);
      RC_ASSERT(nas::decode_5gs(plain + unknown, uplink).error.empty());
    }
  });
}

TEST(Property, ValuesOf5gsReadAsTheyWereWritten) {
  using Identity = nas::MobileIdentity;
  for_all([] {
    const auto digits = [](std::size_t least, std::size_t most) {
      return text_of("0123456789", least, most);
    };
    const auto plmn = digits(5, 6);
    const auto tmsi = number(0, 0xffffffff);
    for (const auto& identity :
         {Identity{Identity::Type::suci, plmn + digits(1, 9), plmn},
          Identity{Identity::Type::guti, "", plmn, number(0, 0xffffff), tmsi},
          Identity{Identity::Type::s_tmsi, "", "", number(0, 0xffff), tmsi},
          Identity{Identity::Type::imei, digits(15, 15)},
          Identity{Identity::Type::imeisv, digits(16, 16)}})
      RC_ASSERT(Identity::from(identity.bytes()) == identity);
    const nas::FeatureSupport features{flag(), number(0, 3), number(0, 3)};
    RC_ASSERT(nas::FeatureSupport::from(features.bytes()) == features);
    std::vector<nas::TrackingArea> areas(number(0, 16));
    for (auto& area : areas) area = {flag() ? plmn : "00101", number(0, 0xffffff)};
    RC_ASSERT(nas::tai_list_of(nas::tai_list_bytes(areas)) == areas);
    const std::vector<nas::Slice> slices{{number(0, 255)}, {number(0, 255), number(0, 0xffffff)}};
    RC_ASSERT(nas::nssai_of(nas::nssai_bytes(slices)) == slices);
    const std::vector<nas::ExtendedEmergencyNumber> numbers{
        {digits(1, 6), text_of("abz.-", 0, 24)}};
    RC_ASSERT(nas::extended_emergency_numbers_of(nas::extended_emergency_number_list(numbers)) ==
              numbers);

    const nas::BitRates rates{number(0, 0xffff), std::uint64_t{1000} * number(0, 0xffff)};
    RC_ASSERT(nas::ambr_of(nas::ambr_bytes(rates)) == rates);
    const std::vector<nas::QosRule> rules{
        {.id = number(1, 255),
         .is_default = flag(),
         .filters = {{number(0, 15), number(1, 3), bytes(1, 20)}},
         .precedence = number(0, 255),
         .qfi = number(1, 63)},
        {.id = number(1, 255), .operation = nas::QosRule::Operation::remove}};
    RC_ASSERT(nas::qos_rules_of(nas::qos_rules_bytes(rules)) == rules);
    const std::vector<nas::QosFlow> flows{
        {.qfi = number(1, 63),
         .five_qi = number(0, 255),
         .guaranteed = rates,
         .eps_bearer = number(0, 15)},
        {.qfi = number(1, 63), .operation = nas::QosFlow::Operation::remove}};
    RC_ASSERT(nas::qos_flows_of(nas::qos_flows_bytes(flows)) == flows);
  });
}

TEST(Property, NasValuesReadAsTheyWereWritten) {
  for_all([] {
    const auto imsi = text_of("0123456789", 6, 15);
    RC_ASSERT(nas::imsi_of(nas::digit_identity(1, imsi)) == imsi);
    const auto plmn = imsi.substr(0, number(5, 6));
    RC_ASSERT(nas::plmn_of(nas::plmn_bytes(plmn)) == plmn);
    const auto apn = text_of("abc-0", 1, 63) + (flag() ? ".gprs" : "");
    RC_ASSERT(nas::apn_of(nas::apn_bytes(apn)) == apn);
    Address pcscf{flag()};
    std::ranges::copy(pcscf.v6 ? bytes(16, 16) : bytes(4, 4), pcscf.bytes.begin());
    RC_ASSERT(nas::pcscfs_of(nas::pcscf_options(pcscf)) == std::vector{pcscf});
  });
}

ecall::Msd minimum_set() {
  using ecall::Msd;
  Msd msd{.version = number(2, 3),
          .id = number(0, 255),
          .automatic = flag(),
          .test = flag(),
          .position_trusted = flag(),
          .vin = text_of("0123456789ABCDEFGHJKLMNPRSTUVWXYZ", 17, 17),
          .timestamp = number(0, 0xffffffff),
          .latitude = flag() ? number<int>(-324'000'000, 324'000'000) : Msd::kUnknownPosition,
          .longitude = flag() ? number<int>(-648'000'000, 648'000'000) : Msd::kUnknownPosition,
          .direction = flag() ? number(0, 179) : Msd::kUnknown};
  msd.vehicle_type = number(1, msd.version == 2 ? 13 : 23);
  for (bool& present : msd.propulsion) present = flag();
  for (auto& offset : msd.recent) {
    if (msd.version == 3 || flag()) offset = {number<int>(-512, 511), number<int>(-512, 511)};
  }
  if (flag()) msd.occupants = number(0, 255);
  for (auto count = number(0, 2); count > 0; --count) {
    msd.oid.push_back(number(0, 0xffffffff) >> number(0, 31));
  }
  if (!msd.oid.empty()) msd.data = std::string(number(0, 150), 'x');
  return msd;
}

auto values_of(const ecall::Msd& msd) {
  std::vector<int> offsets;
  for (const auto& offset : msd.recent) {
    offsets.push_back(offset ? offset->latitude * 1024 + offset->longitude : INT_MAX);
  }
  return std::tuple(msd.version, msd.id, msd.automatic, msd.test, msd.position_trusted,
                    msd.vehicle_type, msd.vin, msd.propulsion, msd.timestamp, msd.latitude,
                    msd.longitude, msd.direction, offsets, msd.occupants, msd.oid, msd.data);
}

TEST(Property, AnMsdReadsAsItWasWrittenAndOnlyWhole) {
  for_all([] {
    const auto msd = minimum_set();
    const auto encoded = msd.encode();
    const auto read = ecall::Msd::decode(encoded);
    RC_ASSERT(read && values_of(*read) == values_of(msd));
    RC_ASSERT(!ecall::Msd::decode(encoded.substr(0, number(0, encoded.size() - 1))));
  });
}

TEST(Property, EspOpensWhatItSealedAndNothingWithABitChanged) {
  for_all([] {
    const auto ealg = one_of<std::string>({"null", "aes-cbc", "des-ede3-cbc", "aes-gcm"});
    const auto alg =
        ealg == "aes-gcm" ? "null" : one_of<std::string>({"hmac-sha-1-96", "hmac-md5-96"});
    const auto suite = *esp::Suite::make(alg, ealg, {bytes(16, 16), bytes(16, 16)});
    const esp::Header header{number(0, 0xffffffff), number(0, 0xffffffff)};
    const esp::Plaintext sent{number<std::uint8_t>(0, 255), bytes(0, 50)};
    auto packet = suite.seal(header, bytes(suite.iv_size(), suite.iv_size()), sent);
    const auto opened = suite.decrypt(packet);
    RC_ASSERT(packet.size() % 4 == 0U && suite.authentic(packet));
    RC_ASSERT(opened && opened->next_header == sent.next_header && opened->payload == sent.payload);
    RC_ASSERT(esp::Header::of(packet).spi == header.spi);
    RC_ASSERT(esp::Header::of(packet).sequence == header.sequence);
    packet[number(0, packet.size() - 1)] ^= static_cast<char>(1 << number(0, 7));
    RC_ASSERT(!suite.authentic(packet));
  });
}

TEST(Property, TheReplayWindowAgreesWithASetOfAllThatCame) {
  for_all([] {
    esp::ReplayWindow window;
    std::set<std::int64_t> taken{0};
    const std::int64_t start = flag() ? 0 : 0xffffff00;
    for (int i = 0; i < 60; ++i) {
      const auto highest = *taken.rbegin();
      const auto sequence = std::clamp<std::int64_t>(
          std::max(start, highest) + number<int>(-70, flag() ? 3 : 70), 0, 0xffffffff);
      const bool is_new = !taken.contains(sequence) && sequence > highest - 64;
      RC_ASSERT(window.objection(sequence).empty() == is_new);
      if (!is_new) continue;
      window.advance(sequence);
      taken.insert(sequence);
    }
  });
}

TEST(Property, RtpIsCountedThroughLossDisorderAndWrapping) {
  for_all([] {
    rtp::Header header{number(0, 127), 0, number(0, 0xffffffff), number(0, 0xffffffff)};
    const auto first = flag() ? number(0, 65535) : 65500;
    rtp::Reception reception;
    std::set<unsigned> came;
    for (unsigned i = 0, count = number(1, 40); i < count; ++i) {
      const auto sequence = first + 2 * i + number(0, 20);
      header.sequence = static_cast<std::uint16_t>(sequence);
      const auto packet = header.packet("audio");
      const auto read = rtp::Header::parse(packet);
      RC_ASSERT(read && read->packet("audio") == packet && read->sequence == header.sequence);
      RC_ASSERT(reception.add(*read) == came.insert(sequence).second);
    }
    RC_ASSERT(reception.packets() == came.size());
    RC_ASSERT(reception.lost() == *came.rbegin() - *came.begin() + 1 - came.size());
    RC_ASSERT(reception.payload_type() == header.payload_type);
  });
}

TEST(Property, HexAndBase64KeepEveryByte) {
  for_all([] {
    const auto data = bytes(0, 40);
    RC_ASSERT(from_hex(to_hex(data)).value_or("not hex") == data);
    RC_ASSERT(from_hex("0x" + upper(to_hex(data))).value_or("not hex") == data);
    RC_ASSERT(aka::from_base64(aka::to_base64(data)).value_or("not base64") == data);
  });
}

}  // namespace
}  // namespace fakeims::test
