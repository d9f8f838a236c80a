// Finds the items of a SIP message in its text: headers, parameters, SDP lines and XML.

#include <map>

#include "body/multipart.hpp"
#include "rig/alteration.hpp"
#include "rig/mutation.hpp"
#include "sip/parser.hpp"

namespace fakeims::test {
namespace {

using View = std::string_view;

constexpr const char* kGarbage = "banana";

/// As well formed as the value, but with another address, domain, number or word.
std::string foreign_value(const std::string& value) {
  static const std::regex kAddress(R"(\d+\.\d+\.\d+\.\d+)");
  static const std::regex kDomainName(R"([a-z0-9.]+\.(org|com|net|invalid)\b)");
  if (auto other = std::regex_replace(value, kAddress, "192.0.2.99"); other != value) return other;
  if (auto other = std::regex_replace(value, kDomainName, "foreign.example"); other != value)
    return other;
  if (value.starts_with("<urn:service:")) return "<urn:service:counseling>";
  std::size_t longest = 0;
  std::size_t start = 0;
  for (std::size_t at = 0; at < value.size(); ++at) {
    const auto run = std::min(value.find_first_not_of("0123456789", at), value.size()) - at;
    if (run > longest) std::tie(longest, start) = std::pair{run, at};
  }
  if (longest == 0) return "x-" + value;
  auto other = value;
  other[start] = other[start] == '9' ? '1' : static_cast<char>(other[start] + 1);
  return other;
}

std::vector<View> pieces_of(View text, char separator) {
  std::vector<View> pieces;
  for (View piece; !(piece = sip::take_piece(text, separator)).empty();) pieces.push_back(piece);
  return pieces;
}

std::vector<View> lines_in(View text) {
  std::vector<View> lines;
  for (auto end = text.find("\r\n"); end != View::npos && end > 0; end = text.find("\r\n")) {
    lines.push_back(text.substr(0, end));
    text.remove_prefix(end + 2);
  }
  return lines;
}

View with_line_end(View line) { return {line.data(), line.size() + 2}; }

/// Every view is into the one message.
class ItemFinder {
 public:
  explicit ItemFinder(const std::string& message) : message_(message) {}

  Mutations run() {
    const View text = message_;
    const auto words = pieces_of(text.substr(0, text.find('\r')), ' ');
    if (!text.starts_with("SIP/")) add("header", "Request-URI", words.at(1), words.at(1));
    read_headers("", text.substr(text.find('\n') + 1));
    const auto parts = body::parts_of(sip::parse(text).message);
    for (const auto& part : *parts) {
      const auto at = text.rfind(part.content);
      if (parts->size() > 1)
        read_headers(part.type + " ", text.substr(text.find('\n', text.rfind("\n--", at) + 1) + 1));
      if (part.type == sdp::kType) read_sdp(text.substr(at, part.content.size()));
      if (part.type.ends_with("xml")) read_xml(text.substr(at, part.content.size()));
    }
    return std::move(found_);
  }

 private:
  std::string put(std::string text, View place, View value) const {
    return text.replace(place.data() - message_.data(), place.size(), value);
  }

  /// `prefix` goes before a value where there was none. `echo` repeats the value further on.
  void add(const char* kind, std::string item, View whole, View value, View prefix = {},
           View echo = {}) {
    const int count = ++counts_[item];
    // The entries of a list have the same parameters, so two stand for all.
    if (count > 2 && item.find(';') != std::string::npos) return;
    if (count > 1) item += " #" + std::to_string(count);
    const auto with_value = [&](const std::string& other) {
      return put(echo.empty() ? message_ : put(message_, echo, other), value,
                 concat({prefix, other}));
    };
    const auto keep = [&](const char* way, std::string bytes) {
      if (!item.ends_with("Content-Length"))
        bytes = with_length_of_body(message_, std::move(bytes));
      found_.push_back({kind, item, way, std::move(bytes)});
    };
    keep("remove", put(message_, whole, ""));
    keep("garble", with_value(kGarbage));
    keep("double", put(message_, whole, concat({whole, whole})));
    keep("foreign", with_value(foreign_value(std::string(value))));
  }

  /// The piece with the separator that leads to it, or else with the one that follows it.
  static View with_separator(const std::vector<View>& pieces, std::size_t index) {
    if (index == 0) return {pieces[0].data(), pieces.at(1).data()};
    return {pieces[index - 1].end(), pieces[index].end()};
  }

  void read_parameters(const std::string& header, const std::vector<View>& pieces,
                       std::size_t first) {
    for (auto index = first; index < pieces.size(); ++index) {
      const auto name = sip::name_in(pieces[index]);
      auto value = pieces[index].substr(std::min(name.size() + 1, pieces[index].size()));
      const bool bare = value.empty();
      if (value.starts_with('"')) value = value.substr(1, value.size() - 2);
      const bool secures = header == "Authorization" || header.starts_with("Security-");
      add(secures ? "security" : "parameter", concat({header, ";", name}),
          with_separator(pieces, index), value, bare ? "=" : "");
    }
  }

  void read_value(const std::string& header, View value) {
    const auto pieces = pieces_of(value, ';');
    read_parameters(header, pieces, 1);
    if (const auto open = pieces[0].find('<'); open != View::npos)
      read_parameters(header,
                      pieces_of(pieces[0].substr(open + 1, pieces[0].size() - open - 2), ';'), 1);
    static const std::regex kPort(R"(\.\d+(:(\d+)))");
    if (std::cmatch port; std::regex_search(pieces[0].begin(), pieces[0].end(), port, kPort))
      add("parameter", header + " port", {port[1].first, port[1].second},
          {port[2].first, port[2].second});
  }

  void read_headers(const std::string& owner, View text) {
    for (const auto line : lines_in(text)) {
      const auto header = concat({owner, line.substr(0, line.find(':'))});
      const auto value = trim(line.substr(line.find(':') + 1));
      add("header", header, with_line_end(line), value);
      if (header == "Authorization") {
        read_parameters(header, pieces_of(value.substr(value.find(' ')), ','), 0);
        continue;
      }
      const auto items = pieces_of(value, ',');
      for (std::size_t index = 0; items.size() > 1 && index < items.size(); ++index) {
        const auto name = items[index].find_first_of("<;") == View::npos ? items[index] : "entry";
        add("list", concat({header, " ", name}), with_separator(items, index), items[index]);
      }
      for (const auto item : items) read_value(header, item);
    }
  }

  void read_sdp(View text) {
    const char* level = "session ";
    for (const auto line : lines_in(text)) {
      if (line[0] == 'm') level = "media ";
      const bool named = line[0] == 'a' || line[0] == 'b';
      const auto colon = named ? line.find(':') : View::npos;
      const auto name = line.substr(0, named ? colon : 2);
      add("sdp", concat({level, name}), with_line_end(line),
          line.substr(colon == View::npos ? 2 : colon + 1));
    }
  }

  void read_xml(View text) {
    static const std::regex kStart(R"(<([\w:.-]+)([^>]*)>)");
    static const std::regex kAttribute(R"re( ([\w:]+)="([^"]*)")re");
    const auto view = [](const std::csub_match& match) { return View(match.first, match.second); };
    for (std::cregex_iterator tag(text.begin(), text.end(), kStart), end; tag != end; ++tag) {
      const auto name = view((*tag)[1]);
      const auto attributes = view((*tag)[2]);
      const View rest((*tag)[0].second, text.end());
      if (attributes.ends_with('/')) {
        add("xml", std::string(name), view((*tag)[0]), name);
      } else {
        const auto inner = rest.substr(0, rest.find(concat({"</", name, ">"})));
        const View whole((*tag)[0].first, inner.end() + name.size() + 3);
        const bool is_leaf = inner.find('<') == View::npos;
        // An element that holds others has no value but its name.
        add("xml", std::string(name), whole, is_leaf ? inner : name, {},
            is_leaf ? View{} : View(inner.end() + 2, name.size()));
      }
      for (std::cregex_iterator each(attributes.begin(), attributes.end(), kAttribute); each != end;
           ++each)
        add("xml", concat({name, "@", view((*each)[1])}), view((*each)[0]), view((*each)[2]));
    }
  }

  const std::string& message_;
  std::map<std::string, int> counts_;
  Mutations found_;
};

}  // namespace

Mutations text_mutations(const std::string& sip) { return ItemFinder(sip).run(); }

}  // namespace fakeims::test
