#pragma once

#include <map>
#include <string>

#include "fakeims/core/decoder.hpp"

namespace fakeims::capture {

/// Counts what a capture holds, to tell a user why there is nothing to judge.
class Contents {
 public:
  /// A packet, by its innermost protocol that can be told.
  void count(const Payload& payload);
  void count_tunnel(std::string_view name) { ++tunnels_[name]; }
  /// A frame that is not IP.
  void count_link(unsigned type);
  void count_exported(std::string_view dissector);
  /// A packet whose end the capture left out.
  void count_cut() { ++cut_; }

  /// The protocols, and what to do about those that may hide SIP.
  std::string text() const;

 private:
  void add(std::string_view name, std::string_view advice = {});

  struct Tally {
    std::uint64_t packets = 0;
    std::string_view advice;
  };
  std::map<std::string, Tally, std::less<>> protocols_;
  std::map<std::string_view, std::uint64_t> tunnels_;
  std::uint64_t cut_ = 0;
  bool opened_esp_ = false;
};

}  // namespace fakeims::capture
