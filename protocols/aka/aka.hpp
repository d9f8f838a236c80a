#pragma once

#include <cstdint>
#include <optional>

#include "aka/crypto.hpp"

namespace fakeims::aka {

enum class Algorithm {
  /// TS 35.206.
  milenage,
  /// The test USIM's algorithm, TS 34.108 8.1.2.
  test_xor,
};

/// What a USIM and its network share.
struct Keys {
  Algorithm algorithm = Algorithm::milenage;
  Bytes k;
  Bytes opc;
  /// OP, where that is what was configured.
  Bytes op;
  Bytes amf{"\x80\x00", 2};
  /// For the XOR algorithm only: Milenage's RES has 8 bytes.
  std::size_t res_length = 16;
};

/// f2, f3, f4, f5 and f5*.
struct Outputs {
  Bytes res;
  Bytes ck;
  Bytes ik;
  Bytes ak;
  Bytes resync_ak;
};

/// f1 and f1*.
struct Macs {
  Bytes network;
  Bytes resync;
};

struct Challenge {
  Bytes rand;
  Bytes autn;

  /// RFC 3310 3.2. Server data after AUTN is ignored.
  static std::optional<Challenge> from_nonce(std::string_view nonce);
  std::string nonce() const { return to_base64(rand + autn); }
};

Bytes derive_opc(std::string_view k, std::string_view op);
Outputs compute(const Keys& keys, std::string_view rand);
Macs compute_macs(const Keys& keys, std::string_view rand, std::uint64_t sqn, std::string_view amf);

Challenge make_challenge(const Keys& keys, Bytes rand, std::uint64_t sqn);
/// The USIM's side: the SQN in AUTN, if its MAC is right.
std::optional<std::uint64_t> open_challenge(const Keys& keys, const Challenge& challenge);

/// TS 33.102 6.3.3.
Bytes make_auts(const Keys& keys, std::string_view rand, std::uint64_t usim_sqn);
/// The USIM's SQN in AUTS, if its MAC is right.
std::optional<std::uint64_t> open_auts(const Keys& keys, std::string_view rand,
                                       std::string_view auts);

}  // namespace fakeims::aka
