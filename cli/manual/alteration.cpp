#include "manual/alteration.hpp"

namespace fakeims::cli {
namespace {

struct Changes {
  Alter alter;
  Move move;
};

class AlteringPort final : public Port {
 public:
  AlteringPort(std::unique_ptr<Port> inner, Transport& transport, const Changes& changes)
      : inner_(std::move(inner)), transport_(transport), changes_(changes) {}

  Endpoint local() const override { return inner_->local(); }
  bool is_open(const Flow& flow) const override { return inner_->is_open(flow); }
  void close(const Flow& flow) override { inner_->close(flow); }
  void send(const Flow& flow, std::string_view bytes) override {
    const auto source = changes_.move ? changes_.move(bytes) : std::nullopt;
    if (!source) return inner_->send(flow, changes_.alter(bytes));
    if (!moved_) moved_ = std::move(*transport_.open({*source, local().port}, {}));
    moved_->send({flow.carrier, moved_->local(), flow.remote}, changes_.alter(bytes));
  }

 private:
  std::unique_ptr<Port> inner_;
  std::unique_ptr<Port> moved_;
  Transport& transport_;
  const Changes& changes_;
};

class AlteringRuntime final : public Runtime, private Transport {
 public:
  AlteringRuntime(Runtime& inner, Changes changes) : inner_(inner), changes_(std::move(changes)) {}

  Clock& clock() override { return inner_.clock(); }
  Transport& transport() override { return *this; }
  void run_until(const std::function<bool()>& done) override { inner_.run_until(done); }

 private:
  Result<std::unique_ptr<Port>> open(const Endpoint& local, PortOptions options) override {
    auto port = inner_.transport().open(local, std::move(options));
    if (!port) return port;
    return std::unique_ptr<Port>(
        std::make_unique<AlteringPort>(std::move(*port), inner_.transport(), changes_));
  }
  Result<std::unique_ptr<Port>> open_raw(const Address& local, std::uint8_t protocol,
                                         OnData on_packet) override {
    return inner_.transport().open_raw(local, protocol, std::move(on_packet));
  }
  Result<std::unique_ptr<SegmentPort>> open_segments(PortOptions options,
                                                     OnData on_segment) override {
    return inner_.transport().open_segments(std::move(options), std::move(on_segment));
  }

  Runtime& inner_;
  Changes changes_;
};

std::size_t body_size(std::string_view message) {
  const auto blank = message.find("\r\n\r\n");
  return blank == std::string_view::npos ? 0 : message.size() - blank - 4;
}

}  // namespace

Alteration Alteration::read(const Node& node) {
  const auto texts = node.texts();
  Alteration alteration{std::regex(texts.at(0)), std::regex(texts.at(1)), texts.at(2)};
  if (texts.size() > 3) alteration.keep.emplace(texts[3]);
  return alteration;
}

std::string searchable_text(std::string_view bytes) {
  return bytes.find("SIP/2.0") != std::string_view::npos ? std::string(bytes) : to_hex(bytes);
}

bool Alteration::picks(std::string_view bytes) const {
  return std::regex_search(searchable_text(bytes), pick);
}

std::string Alteration::apply(std::string_view bytes) {
  const auto text = searchable_text(bytes);
  const bool is_sip = text == bytes;
  if (std::smatch found; keep && std::regex_search(text, found, *keep)) kept = found[1];
  if (!std::regex_search(text, pick)) return std::string(bytes);
  const auto format = std::regex_replace(put, std::regex("<kept>"), kept);
  auto altered = std::regex_replace(
      text, find, format,
      everywhere ? std::regex_constants::format_default : std::regex_constants::format_first_only);
  made += altered != text ? 1 : 0;
  return is_sip ? with_length_of_body(bytes, std::move(altered)) : from_hex(altered).value_or("");
}

std::string with_length_of_body(std::string_view original, std::string altered) {
  const auto line = [](std::string_view message) {
    return "\r\nContent-Length: " + std::to_string(body_size(message)) + "\r\n";
  };
  const auto before = line(original);
  const auto at = altered.find(before);
  return at < altered.find("\r\n\r\n") ? altered.replace(at, before.size(), line(altered))
                                       : altered;
}

std::unique_ptr<Runtime> make_altering_runtime(Runtime& inner, Alter alter, Move move) {
  return std::make_unique<AlteringRuntime>(inner, Changes{std::move(alter), std::move(move)});
}

}  // namespace fakeims::cli
