#include "sms/tpdu.hpp"

#include <fmt/core.h>

#include <array>

#include "fakeims/base/text.hpp"

namespace fakeims::sms {
namespace {

constexpr std::size_t kTimestampSize = 7;

/// Of the first octet.
constexpr unsigned kNoMore = 0x04;
constexpr unsigned kWantsStatus = 0x20;
constexpr unsigned kHasHeader = 0x40;

/// TP-PI (9.2.3.27).
constexpr unsigned kHasProtocol = 0x01;
constexpr unsigned kHasCoding = 0x02;
constexpr unsigned kHasData = 0x04;
constexpr unsigned kExtends = 0x80;

unsigned read_indicator(Reader& reader) {
  const unsigned indicator = reader.take_octet("TP-PI");
  for (unsigned last = indicator; (last & kExtends) != 0;) last = reader.take_octet("TP-PI");
  return indicator;
}

void read_indicated(Reader& reader, unsigned indicator, bool has_header, Tpdu& tpdu) {
  if ((indicator & kHasProtocol) != 0) tpdu.protocol = reader.take_octet("TP-PID");
  if ((indicator & kHasCoding) != 0) tpdu.data.coding = reader.take_octet("TP-DCS");
  if ((indicator & kHasData) != 0) tpdu.data = UserData::read(reader, tpdu.data.coding, has_header);
}

/// An SMS-SUBMIT or an SMS-DELIVER.
void read_short_message(Reader& reader, unsigned first, Tpdu& tpdu) {
  const bool submit = tpdu.type == Tpdu::Type::submit;
  tpdu.wants_status = (first & kWantsStatus) != 0;
  tpdu.more = !submit && (first & kNoMore) == 0;
  if (submit) tpdu.reference = reader.take_octet("TP-MR");
  tpdu.number = Number::read_tp(reader, submit ? "TP-DA" : "TP-OA");
  if (submit && tpdu.number.digits.empty()) reader.refuse("its TP-DA is empty");
  tpdu.protocol = reader.take_octet("TP-PID");
  const auto coding = reader.take_octet("TP-DCS");
  if (submit) {
    // By TP-VPF: none, enhanced, relative, absolute.
    constexpr std::array<std::size_t, 4> kValiditySizes{0, 7, 1, 7};
    reader.take(kValiditySizes.at(first >> 3 & 3), "TP-VP");
  } else {
    tpdu.timestamp = reader.take(kTimestampSize, "TP-SCTS");
  }
  tpdu.data = UserData::read(reader, coding, (first & kHasHeader) != 0);
}

void read_report(Reader& reader, unsigned first, bool in_error, Tpdu& tpdu) {
  if (in_error) tpdu.failure = reader.take_octet("TP-FCS");
  // Before Release 98 a report ended here.
  if (in_error && reader.left() == 0 && tpdu.type == Tpdu::Type::deliver_report) return;
  const auto indicator = read_indicator(reader);
  if (tpdu.type == Tpdu::Type::submit_report)
    tpdu.timestamp = reader.take(kTimestampSize, "TP-SCTS");
  read_indicated(reader, indicator, (first & kHasHeader) != 0, tpdu);
}

void read_status_report(Reader& reader, unsigned first, Tpdu& tpdu) {
  tpdu.more = (first & kNoMore) == 0;
  tpdu.reference = reader.take_octet("TP-MR");
  tpdu.number = Number::read_tp(reader, "TP-RA");
  tpdu.timestamp = reader.take(kTimestampSize, "TP-SCTS");
  tpdu.discharged = reader.take(kTimestampSize, "TP-DT");
  tpdu.status = reader.take_octet("TP-ST");
  if (reader.left() > 0)
    read_indicated(reader, read_indicator(reader), (first & kHasHeader) != 0, tpdu);
}

void read_command(Reader& reader, Tpdu& tpdu) {
  tpdu.reference = reader.take_octet("TP-MR");
  tpdu.protocol = reader.take_octet("TP-PID");
  reader.take(2, "TP-CT and TP-MN");
  tpdu.number = Number::read_tp(reader, "TP-DA");
  reader.take_counted("TP-CD");
}

}  // namespace

Result<Tpdu> Tpdu::decode(std::string_view bytes, bool uplink, bool in_error) {
  if (bytes.empty()) return Error{"the TPDU is empty"};
  Reader reader(bytes);
  const unsigned first = reader.take_octet("TP-MTI");
  if ((first & 3) == 3) return Error{"the TPDU has the reserved TP-MTI 3"};
  Tpdu tpdu{static_cast<Type>(2 * (first & 3) + (uplink ? 1 : 0))};
  if (tpdu.carries_text()) read_short_message(reader, first, tpdu);
  if (tpdu.is_report()) read_report(reader, first, in_error, tpdu);
  if (tpdu.type == Type::status_report) read_status_report(reader, first, tpdu);
  if (tpdu.type == Type::command) read_command(reader, tpdu);
  if (!reader.error().empty()) return Error{fmt::format("{}: {}", tpdu.name(), reader.error())};
  return tpdu;
}

Bytes Tpdu::encode() const {
  const bool tells_more = type == Type::deliver || type == Type::status_report;
  const auto first =
      octet(static_cast<unsigned>(type) / 2 | (tells_more && !more ? kNoMore : 0) |
            (wants_status ? kWantsStatus : 0) | (data.header.empty() ? 0 : kHasHeader));
  const auto coded = octet(protocol) + octet(data.coding);
  if (type == Type::submit)
    return first + octet(reference) + number.tp_bytes() + coded + data.bytes();
  if (type == Type::deliver) return first + number.tp_bytes() + coded + timestamp + data.bytes();
  if (type == Type::command) {
    return first + octet(reference) + octet(protocol) + Bytes(2, '\0') + number.tp_bytes() +
           octet(0);
  }
  const bool bare = protocol == 0 && data == UserData{};
  const auto indicator = octet(bare ? 0 : kHasProtocol | kHasCoding | kHasData);
  const auto indicated = bare ? Bytes{} : coded + data.bytes();
  if (is_report())
    return first + (failure ? octet(*failure) : "") + indicator + timestamp + indicated;
  return first + octet(reference) + number.tp_bytes() + timestamp + discharged + octet(status) +
         (bare ? "" : indicator + indicated);
}

const char* Tpdu::name() const {
  constexpr std::array kTpNames{"SMS-DELIVER", "SMS-DELIVER-REPORT", "SMS-SUBMIT-REPORT",
                                "SMS-SUBMIT",  "SMS-STATUS-REPORT",  "SMS-COMMAND"};
  return kTpNames.at(static_cast<std::size_t>(type));
}

Result<std::vector<Tpdu>> submits_for(std::string_view line, unsigned reference) {
  line = trim(line);
  const auto word = line.substr(0, line.find_first_of(" \t"));
  const auto number = Number::dialled(word);
  if (!number)
    return Error{fmt::format("'{}' is no number of 1 to 20 digits", printable(word, 40))};
  std::vector<Tpdu> submits;
  for (auto& data : segment(trim(line.substr(word.size())), reference))
    submits.push_back({Tpdu::Type::submit, *number, std::move(data)});
  if (submits.empty()) return Error{fmt::format("the text takes more than {} parts", kMaxParts)};
  return submits;
}

Bytes timestamp_of(std::chrono::sys_seconds time) {
  const auto midnight = std::chrono::floor<std::chrono::days>(time);
  const std::chrono::year_month_day date(midnight);
  const auto second = static_cast<unsigned>((time - midnight).count());
  Bytes bytes;
  for (const unsigned value :
       {static_cast<unsigned>(int{date.year()} % 100), unsigned{date.month()}, unsigned{date.day()},
        second / 3600, second / 60 % 60, second % 60})
    bytes += octet(value % 10 << 4 | value / 10);
  return bytes + octet(0);
}

}  // namespace fakeims::sms
