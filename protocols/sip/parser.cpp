#include "sip/parser.hpp"

#include <fmt/core.h>
#include <sofia-sip/msg.h>
#include <sofia-sip/msg_mclass.h>
#include <sofia-sip/sip_extra.h>

#include <algorithm>
#include <array>

#include "fakeims/base/utf8.hpp"
#include "sip/sofia.hpp"

namespace fakeims::sip {
namespace {

/// The time that sofia-sip takes grows with the square of a list's length.
constexpr int kMaxSeparators = 4096;

const msg_mclass_t* message_class() {
  // The extended class knows P-Asserted-Identity and P-Preferred-Identity.
  static const msg_mclass_t* const kClass = sip_extend_mclass(nullptr);
  return kClass;
}

/// Headers without which a message cannot be handled safely.
bool is_essential(std::string_view name) {
  static const Strings kEssential{"Via",     "From",         "To",           "Call-ID",
                                  "Contact", "Route",        "Max-Forwards", "Expires",
                                  "RAck",    "Content-Type", "Record-Route"};
  return icontains(kEssential, name);
}

/// sofia-sip refuses an escaped NUL, which RFC 3261 25.1 allows in a quoted string.
std::string masked(std::string text) {
  constexpr std::string_view kEscapedNul{"\\\0", 2};
  for (auto at = text.find(kEscapedNul); at != std::string::npos; at = text.find(kEscapedNul, at)) {
    text.replace(at, kEscapedNul.size(), "XX");
  }
  return text;
}

bool has_nul(std::string_view text) { return text.find('\0') != std::string_view::npos; }

/// Null for a header whose grammar sofia-sip does not know.
msg_hclass_t* class_of(std::string_view name) {
  std::array<char, 48> line{};
  if (name.size() + 2 > line.size()) return nullptr;
  *std::ranges::copy(name, line.data()).out = ':';
  auto* found = msg_find_hclass(message_class(), line.data(), nullptr)->hr_class;
  return found == message_class()->mc_unknown->hr_class ? nullptr : found;
}

/// sofia-sip takes the comments of RFC 2543. RFC 3261 has none, and no parameter can follow one.
bool has_comment(const sip_header_t& parsed, const std::string& text) {
  const auto* kind = parsed.sh_class;
  if (kind == sip_via_class) {
    for (const auto* via = parsed.sh_via; via != nullptr; via = via->v_next) {
      if (via->v_comment != nullptr) return true;
    }
  } else if (kind == sip_contact_class) {
    for (const auto* contact = parsed.sh_contact; contact != nullptr; contact = contact->m_next) {
      if (contact->m_comment != nullptr) return true;
    }
  } else if ((kind == sip_from_class || kind == sip_to_class) &&
             text.find('(') != std::string::npos) {
    // It drops those of From and To, but keeps them where it reads the same text as a Contact.
    sofia::Home home;
    const auto* address = sip_contact_make(home.get(), text.c_str());
    return address == nullptr || address->m_comment != nullptr;
  }
  return false;
}

}  // namespace

/// Splits the message itself, so that each header keeps its text, and has sofia-sip read it.
class Parser {
 public:
  explicit Parser(std::string_view bytes) : bytes_(bytes) {}

  Parsed run() {
    bytes_.remove_prefix(std::min(bytes_.find_first_not_of("\r\n"), bytes_.size()));
    const auto blank = find_blank_line(bytes_);
    const auto head = bytes_.substr(0, blank ? blank->start : bytes_.size());
    const auto line_end = std::min(head.find('\n'), head.size());
    const auto start_line = trim(head.substr(0, line_end));
    read_start_line(start_line);
    read_headers(head.substr(line_end));
    if (bytes_.size() > kMaxMessageSize) refuse("the message is larger than 64 KiB", 513);
    if (head.size() > kMaxSeparators &&
        std::ranges::count(head, ',') + std::ranges::count(head, ';') > kMaxSeparators) {
      refuse(fmt::format("the headers have over {} commas and semicolons", kMaxSeparators));
    }
    if (!blank) refuse("no empty line ends the headers");
    if (blank) read_body(bytes_.substr(blank->end));
    require_headers();
    if (result_.error.empty()) read_with_sofia(start_line, has_nul(head));
    message().reread("Authorization");
    if (!result_.error.empty()) {
      for (const char* name : {"Via", "From", "To", "Call-ID", "CSeq"}) message().reread(name);
    }
    return std::move(result_);
  }

 private:
  Message& message() { return result_.message; }

  void refuse(const std::string& reason, int status = 400) {
    if (!result_.error.empty()) return;
    result_.error = reason;
    result_.status = status;
  }

  template <typename T>
  void take(T& target, Result<T> parsed, std::string_view name) {
    if (!parsed) return refuse(fmt::format("{}: {}", name, parsed.error()));
    target = std::move(*parsed);
  }

  template <typename T>
  void take(std::shared_ptr<const T>& target, Result<T> parsed, std::string_view name) {
    if (!parsed) return refuse(fmt::format("{}: {}", name, parsed.error()));
    target = std::make_shared<const T>(std::move(*parsed));
  }

  std::ptrdiff_t count(std::string_view name) {
    return std::ranges::count_if(message().headers_,
                                 [&](const Header& header) { return iequals(header.name, name); });
  }

  void read_start_line(std::string_view line) {
    if (line.find('\r') != std::string_view::npos) refuse("the first line holds a lone CR");
    // A fourth word makes a request line wrong.
    std::array<std::string_view, 4> words;
    for (auto* word = words.begin(); word != words.end() && !line.empty();) {
      const auto end = std::min(line.find(' '), line.size());
      *word = trim(line.substr(0, end));
      if (!word->empty()) ++word;
      line.remove_prefix(std::min(end + 1, line.size()));
    }
    if (istarts_with(words[0], "SIP/")) {
      const auto status = parse_number<int>(words[1]);
      message().status_ = status && *status >= 100 && *status <= 699 ? *status : -1;
      if (message().status_ < 0 || !iequals(words[0], "SIP/2.0")) refuse("bad status line");
      return;
    }
    if (is_token(words[0])) message().method_ = words[0];
    if (!words[3].empty() || message().method_.empty() || !istarts_with(words[2], "SIP/")) {
      refuse("the first line is not 'METHOD URI SIP/2.0'");
    } else if (!iequals(words[2], "SIP/2.0")) {
      refuse("the version is not SIP/2.0", 505);
    }
  }

  void read_headers(std::string_view lines) {
    if (auto headers = parse_header_lines(lines)) {
      message().headers_ = std::move(*headers);
      return;
    } else {  // NOLINT(readability-else-after-return): the error lives in this scope
      refuse(headers.error());
    }
    // The sound lines may still say where the 400 goes.
    for (const auto& line : split(lines, '\n')) {
      auto one = parse_header_lines(line);
      if (one && message().headers_.size() < kMaxHeaders) message().headers_.push_back(one->at(0));
    }
  }

  void read_body(std::string_view rest) {
    const auto* declared = message().find("Content-Length");
    const auto length = declared == nullptr ? rest.size() : parse_number<std::size_t>(*declared);
    if (!length || count("Content-Length") > 1)
      return refuse("Content-Length is not one whole number");
    if (*length > kMaxMessageSize) return refuse("the message is larger than 64 KiB", 513);
    if (*length > rest.size()) {
      return refuse(
          fmt::format("Content-Length says {} but the body has {} bytes", *length, rest.size()));
    }
    message().body_ = rest.substr(0, *length);
    const bool cut_mid_line = *length > 0 && !message().body_.ends_with('\n');
    if (cut_mid_line || !trim(rest.substr(*length)).empty()) {
      result_.surplus = rest.size() - *length;
    }
  }

  void require_headers() {
    if (!message().has("Via")) refuse("Via is missing");
    for (const std::string_view name : {"From", "To", "Call-ID", "CSeq"}) {
      const auto lines = count(name);
      if (lines != 1) refuse(fmt::format("{} is {}", name, lines == 0 ? "missing" : "repeated"));
    }
  }

  /// sofia-sip gets each line on its own, so that it cannot see other lines than we do. It gets no
  /// method and no CSeq, since it refuses some punctuation that RFC 3261 25.1 allows in them.
  void read_with_sofia(std::string_view start_line, bool holds_nul) {
    std::string first(start_line);
    if (message().is_request()) first.replace(0, message().method_.size(), "X");
    // sofia-sip would stop at a NUL, and leave the rest unchecked.
    const auto ends_early = [](const Header& header) { return has_nul(masked(header.value)); };
    if (holds_nul) first = masked(first);
    if (holds_nul && (has_nul(first) || std::ranges::any_of(message().headers_, ends_early))) {
      return refuse("the head holds a NUL");
    }
    for (const auto& header : message().headers_) {
      if (holds_nul) {
        read_header(header, masked(header.value));
      } else {
        read_header(header, header.value);
      }
    }
    read_target(first);
    take(message().cseq_, CSeq::parse(*message().find("CSeq")), "CSeq");
    message().call_id_ = message().header("Call-ID");
    if (message().cseq_.method != message().method()) {
      refuse(fmt::format("the CSeq method is {}, not {}", readable(message().cseq_.method, 40),
                         message().method()));
    }
  }

  void read_target(const std::string& line) {
    sofia::Home home;
    if (message().is_request()) {
      const auto* request = sip_request_make(home.get(), line.c_str());
      if (request == nullptr) return refuse("bad first line");
      return take(message().uri_, sofia::to_uri(request->rq_url[0]), "Request-URI");
    }
    const auto* status = sip_status_make(home.get(), line.c_str());
    if (status == nullptr) return refuse("bad first line");
    message().reason_ = sofia::text(status->st_phrase);
  }

  void read_header(const Header& header, const std::string& text) {
    auto* kind = class_of(header.name);
    if (kind == nullptr || kind == sip_cseq_class) return;
    sofia::Home home;
    const auto* parsed =
        reinterpret_cast<const sip_header_t*>(msg_header_make(home.get(), kind, text.c_str()));
    if (parsed == nullptr) {
      if (is_essential(header.name)) {
        refuse(fmt::format("{} is malformed: {}", header.name, readable(header.value, 120)));
      }
      result_.flawed_headers.push_back(header.name);
    } else if (has_comment(*parsed, text)) {
      refuse("Via, From, To or Contact ends in a comment");
    } else if (kind == sip_via_class && !message().via_) {
      take(message().via_, sofia::to_via(parsed->sh_via[0]), "Via");
    } else if (kind == sip_from_class || kind == sip_to_class) {
      const auto& value = parsed->sh_addr[0];
      const bool is_from = kind == sip_from_class;
      take(is_from ? message().from_ : message().to_,
           sofia::to_name_addr(value.a_display, value.a_url[0], value.a_params),
           is_from ? "From" : "To");
    } else if (kind == sip_contact_class && &header.value == message().find("Contact")) {
      const auto& value = parsed->sh_contact[0];
      auto contact = sofia::to_name_addr(value.m_display, value.m_url[0], value.m_params);
      if (contact) take(message().contact_, std::move(contact), "Contact");
    }
  }

  std::string_view bytes_;
  Parsed result_;
};

bool Parsed::answerable() const {
  return message.is_request() && message.method() != "ACK" && !message.via().host.empty();
}

Parsed parse(std::string_view bytes) { return Parser(bytes).run(); }

Result<std::vector<Header>> parse_header_lines(std::string_view lines) {
  std::vector<Header> headers;
  headers.reserve(std::min<std::size_t>(std::ranges::count(lines, '\n'), kMaxHeaders));
  while (!lines.empty()) {
    const auto end = std::min(lines.find('\n'), lines.size());
    const auto line = lines.substr(0, end);
    lines.remove_prefix(std::min(end + 1, lines.size()));
    if (trim(line).empty()) continue;
    // Another parser could take a lone CR for a line end, and so for the start of a new header.
    if (trim(line).find('\r') != std::string_view::npos) return Error{"a header holds a lone CR"};
    if ((line[0] == ' ' || line[0] == '\t') && !headers.empty()) {
      auto& value = headers.back().value;
      value.append(value.empty() ? "" : " ").append(trim(line));
      continue;
    }
    const auto colon = line.find(':');
    const auto name = trim(line.substr(0, colon));
    if (colon == std::string_view::npos || !is_token(name)) {
      return Error{"not a header line: " + readable(trim(line), 80)};
    }
    if (headers.size() == kMaxHeaders) return Error{fmt::format("over {} headers", kMaxHeaders)};
    headers.push_back({long_header_name(name), std::string(trim(line.substr(colon + 1)))});
  }
  return headers;
}

std::optional<BlankLine> find_blank_line(std::string_view bytes) {
  for (std::size_t start = 0; start < bytes.size();) {
    const auto end = bytes.find('\n', start);
    if (end == std::string_view::npos) break;
    if (end == start || (end == start + 1 && bytes[start] == '\r'))
      return BlankLine{start, end + 1};
    start = end + 1;
  }
  return std::nullopt;
}

}  // namespace fakeims::sip
