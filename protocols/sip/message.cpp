#include "sip/message.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace fakeims::sip {
namespace {

template <typename T>
T or_default(Result<T> parsed) {
  return parsed ? std::move(*parsed) : T{};
}

template <typename T>
std::shared_ptr<const T> or_null(Result<T> parsed) {
  return parsed ? std::make_shared<const T>(std::move(*parsed)) : nullptr;
}

/// The first item of a comma-separated header that is `wanted`, or empty.
template <typename Wanted>
std::string_view find_item(const std::vector<Header>& headers, std::string_view name,
                           Wanted wanted) {
  for (const auto& header : headers) {
    if (!iequals(header.name, name)) continue;
    std::string_view rest = header.value;
    for (std::string_view item; !(item = take_piece(rest, ',')).empty();) {
      if (wanted(item)) return item;
    }
  }
  return {};
}

/// Room for what an element and the P-CSCF add to a response.
constexpr std::size_t kUsualResponseHeaders = 9;

}  // namespace

Message Message::request(std::string method, std::string_view uri) {
  Message message;
  message.method_ = std::move(method);
  message.set_uri(uri);
  return message;
}

Message Message::response(const Message& request, int status, std::string_view to_tag) {
  Message message;
  message.status_ = status;
  message.reason_ = reason_phrase(status);
  message.via_ = request.via_;
  message.from_ = request.from_;
  message.to_ = request.to_;
  message.call_id_ = request.call_id_;
  message.cseq_ = request.cseq_;
  const bool add_tag = !to_tag.empty() && !request.to().params.has("tag");
  if (add_tag) {
    auto tagged = std::make_shared<NameAddr>(request.to());
    tagged->params.add(concat({"tag=", to_tag}));
    message.to_ = std::move(tagged);
  }
  message.headers_.reserve(kUsualResponseHeaders);
  for (const std::string_view name : {"Via", "From", "To", "Call-ID", "CSeq"}) {
    for (const auto& [given, value] : request.headers_) {
      if (!iequals(given, name)) continue;
      message.headers_.push_back(
          {std::string(name),
           add_tag && name == "To" ? with_param(value, "tag", std::string(to_tag)) : value});
    }
  }
  return message;
}

std::string Message::name() const {
  return is_request() ? method_ : concat({std::to_string(status_), " ", cseq_.method});
}

std::string Message::start_line() const {
  return is_request() ? concat({method_, " ", uri_.text, " SIP/2.0"})
                      : concat({"SIP/2.0 ", std::to_string(status_), " ", reason_});
}

std::string Message::transaction() const {
  // Call-ID and CSeq keep apart the requests of a UE whose branches are missing or repeated.
  const auto* branch = via().params.find("branch");
  return concat({branch != nullptr ? std::string_view(*branch) : "", " ", via().host, ":",
                 std::to_string(via().port_or_default()), " ", call_id_, " ",
                 std::to_string(cseq_.number), " ", method()});
}

const std::string* Message::find(std::string_view name) const {
  for (const auto& header : headers_) {
    if (iequals(header.name, name)) return &header.value;
  }
  return nullptr;
}

std::string Message::header(std::string_view name) const {
  const auto* value = find(name);
  return value != nullptr ? *value : std::string{};
}

Strings Message::lines(std::string_view name) const {
  Strings values;
  for (const auto& header : headers_) {
    if (iequals(header.name, name)) values.push_back(header.value);
  }
  return values;
}

Strings Message::list(std::string_view name) const {
  Strings items;
  find_item(headers_, name, [&](std::string_view item) {
    items.emplace_back(item);
    return false;
  });
  return items;
}

std::string_view Message::first_item(std::string_view name) const {
  return find_item(headers_, name, [](std::string_view /*item*/) { return true; });
}

bool Message::lists(std::string_view name, std::string_view token) const {
  return !find_item(headers_, name, [&](std::string_view item) {
            return iequals(item, token);
          }).empty();
}

std::vector<NameAddr> Message::addresses(std::string_view name) const {
  return addresses_in(list(name));
}

std::optional<NameAddr> Message::contact() const {
  const auto shared = shared_contact();
  return shared ? std::optional{*shared} : std::nullopt;
}

std::shared_ptr<const NameAddr> Message::shared_contact() const {
  if (contact_) return contact_;
  auto contacts = addresses("Contact");
  return contacts.empty() ? nullptr : std::make_shared<const NameAddr>(std::move(contacts.front()));
}

std::optional<std::uint32_t> Message::expires() const {
  auto text = param_of(first_item("Contact"), "expires");
  if (text.empty()) text = header("Expires");
  if (!is_digits(text)) return std::nullopt;
  return parse_number<std::uint32_t>(text).value_or(std::numeric_limits<std::uint32_t>::max());
}

void Message::set_uri(std::string_view uri) {
  uri_ = or_default(Uri::parse(uri));
  uri_.text = uri;
}

Message& Message::add(std::string name, std::string value) {
  headers_.push_back({std::move(name), std::move(value)});
  reread(headers_.back().name);
  return *this;
}

Message& Message::set(std::string_view name, std::string value) {
  return set_list(name, {std::move(value)});
}

Message& Message::set_list(std::string_view name, const Strings& values) {
  const auto named = [&](const Header& header) { return iequals(header.name, name); };
  auto position = std::ranges::find_if(headers_, named) - headers_.begin();
  std::erase_if(headers_, named);
  for (const auto& value : values) {
    headers_.insert(headers_.begin() + position++, {std::string(name), value});
  }
  reread(name);
  return *this;
}

Message& Message::remove(std::string_view name) { return set_list(name, {}); }

Message& Message::set_body(std::string type, std::string body) {
  body_ = std::move(body);
  return remove("Content-Length").set("Content-Type", std::move(type));
}

std::string Message::serialize() const {
  const auto first = start_line();
  const auto length = has("Content-Length")
                          ? ""
                          : concat({"Content-Length: ", std::to_string(body_.size()), "\r\n"});
  std::size_t size = first.size() + length.size() + body_.size() + 4;
  for (const auto& [name, value] : headers_) size += name.size() + value.size() + 4;
  std::string bytes(size, '\0');
  char* end = bytes.data();
  const auto write = [&](const auto&... pieces) {
    ((end = std::ranges::copy(std::string_view(pieces), end).out), ...);
  };
  write(first, "\r\n");
  for (const auto& [name, value] : headers_) write(name, ": ", value, "\r\n");
  write(length, "\r\n", body_);
  return bytes;
}

void Message::reread(std::string_view name) {
  if (iequals(name, "Via")) via_ = or_null(Via::parse(header(name)));
  if (iequals(name, "From")) from_ = or_null(NameAddr::parse(header(name)));
  if (iequals(name, "To")) to_ = or_null(NameAddr::parse(header(name)));
  if (iequals(name, "CSeq")) cseq_ = or_default(CSeq::parse(header(name)));
  if (iequals(name, "Call-ID")) call_id_ = header(name);
  if (iequals(name, "Contact")) contact_.reset();
  if (iequals(name, "Authorization")) {
    const auto* value = find(name);
    credentials_ =
        value != nullptr ? std::make_shared<const TokenValue>(parse_credentials(*value)) : nullptr;
  }
}

std::vector<NameAddr> addresses_in(const Strings& items) {
  std::vector<NameAddr> result;
  for (const auto& item : items) {
    if (auto address = NameAddr::parse(item)) result.push_back(std::move(*address));
  }
  return result;
}

std::string long_header_name(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 18> kCompact{
      {{"a", "Accept-Contact"},
       {"b", "Referred-By"},
       {"c", "Content-Type"},
       {"d", "Request-Disposition"},
       {"e", "Content-Encoding"},
       {"f", "From"},
       {"i", "Call-ID"},
       {"j", "Reject-Contact"},
       {"k", "Supported"},
       {"l", "Content-Length"},
       {"m", "Contact"},
       {"o", "Event"},
       {"r", "Refer-To"},
       {"s", "Subject"},
       {"t", "To"},
       {"u", "Allow-Events"},
       {"v", "Via"},
       {"x", "Session-Expires"}}};
  if (name.size() == 1) {
    for (const auto& [letter, full] : kCompact) {
      if (iequals(letter, name)) return std::string(full);
    }
  }
  return std::string(name);
}

std::string_view reason_phrase(int status) {
  constexpr auto kPhrases =
      std::to_array<std::pair<int, std::string_view>>({{100, "Trying"},
                                                       {180, "Ringing"},
                                                       {181, "Call Is Being Forwarded"},
                                                       {182, "Queued"},
                                                       {183, "Session Progress"},
                                                       {200, "OK"},
                                                       {202, "Accepted"},
                                                       {301, "Moved Permanently"},
                                                       {302, "Moved Temporarily"},
                                                       {305, "Use Proxy"},
                                                       {380, "Alternative Service"},
                                                       {400, "Bad Request"},
                                                       {401, "Unauthorized"},
                                                       {403, "Forbidden"},
                                                       {404, "Not Found"},
                                                       {405, "Method Not Allowed"},
                                                       {407, "Proxy Authentication Required"},
                                                       {408, "Request Timeout"},
                                                       {415, "Unsupported Media Type"},
                                                       {416, "Unsupported URI Scheme"},
                                                       {420, "Bad Extension"},
                                                       {421, "Extension Required"},
                                                       {422, "Session Interval Too Small"},
                                                       {423, "Interval Too Brief"},
                                                       {424, "Bad Location Information"},
                                                       {469, "Bad Info Package"},
                                                       {480, "Temporarily Unavailable"},
                                                       {481, "Call/Transaction Does Not Exist"},
                                                       {482, "Loop Detected"},
                                                       {483, "Too Many Hops"},
                                                       {486, "Busy Here"},
                                                       {487, "Request Terminated"},
                                                       {488, "Not Acceptable Here"},
                                                       {489, "Bad Event"},
                                                       {491, "Request Pending"},
                                                       {494, "Security Agreement Required"},
                                                       {500, "Server Internal Error"},
                                                       {501, "Not Implemented"},
                                                       {503, "Service Unavailable"},
                                                       {504, "Server Time-out"},
                                                       {505, "Version Not Supported"},
                                                       {513, "Message Too Large"},
                                                       {580, "Precondition Failure"},
                                                       {600, "Busy Everywhere"},
                                                       {603, "Decline"},
                                                       {604, "Does Not Exist Anywhere"},
                                                       {606, "Not Acceptable"}});
  for (const auto& [code, phrase] : kPhrases) {
    if (code == status) return phrase;
  }
  return "Unknown";
}

const Strings& known_methods() {
  static const Strings kMethods{"ACK",     "BYE",      "CANCEL",    "INFO",  "INVITE",
                                "MESSAGE", "NOTIFY",   "OPTIONS",   "PRACK", "PUBLISH",
                                "REFER",   "REGISTER", "SUBSCRIBE", "UPDATE"};
  return kMethods;
}

}  // namespace fakeims::sip
