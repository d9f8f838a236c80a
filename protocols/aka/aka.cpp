#include "aka/aka.hpp"

#include <algorithm>

namespace fakeims::aka {
namespace {

constexpr std::string_view kResyncAmf{"\0\0", 2};

/// As long as `a`.
Bytes exclusive_or(std::string_view a, std::string_view b) {
  Bytes result(a);
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    result[i] = static_cast<char>(a[i] ^ b[i]);
  }
  return result;
}

Bytes rotated(Bytes bytes, int count) {
  std::ranges::rotate(bytes, bytes.begin() + count);
  return bytes;
}

Bytes sqn_bytes(std::uint64_t sqn) {
  Bytes bytes;
  for (int shift = 40; shift >= 0; shift -= 8) bytes += static_cast<char>((sqn >> shift) & 0xff);
  return bytes;
}

std::uint64_t sqn_value(std::string_view bytes) {
  std::uint64_t sqn = 0;
  for (const char byte : bytes) sqn = (sqn << 8) | static_cast<unsigned char>(byte);
  return sqn;
}

Bytes milenage_temp(const Keys& keys, std::string_view rand) {
  return aes_block(keys.k, exclusive_or(rand, keys.opc));
}

Bytes milenage_output(const Keys& keys, std::string_view temp, int rotation, char constant) {
  auto block = rotated(exclusive_or(temp, keys.opc), rotation);
  block.back() = static_cast<char>(block.back() ^ constant);
  return exclusive_or(aes_block(keys.k, block), keys.opc);
}

}  // namespace

std::optional<Challenge> Challenge::from_nonce(std::string_view nonce) {
  const auto bytes = from_base64(nonce);
  if (!bytes || bytes->size() < 32) return std::nullopt;
  return Challenge{bytes->substr(0, 16), bytes->substr(16, 16)};
}

Bytes derive_opc(std::string_view k, std::string_view op) {
  return exclusive_or(aes_block(k, op), op);
}

Outputs compute(const Keys& keys, std::string_view rand) {
  if (keys.algorithm == Algorithm::test_xor) {
    const auto x = exclusive_or(keys.k, rand);
    return {x.substr(0, keys.res_length), rotated(x, 1), rotated(x, 2), x.substr(3, 6),
            x.substr(3, 6)};
  }
  const auto temp = milenage_temp(keys, rand);
  const auto second = milenage_output(keys, temp, 0, 1);
  return {second.substr(8), milenage_output(keys, temp, 4, 2), milenage_output(keys, temp, 8, 4),
          second.substr(0, 6), milenage_output(keys, temp, 12, 8).substr(0, 6)};
}

Macs compute_macs(const Keys& keys, std::string_view rand, std::uint64_t sqn,
                  std::string_view amf) {
  const auto input = sqn_bytes(sqn).append(amf);
  if (keys.algorithm == Algorithm::test_xor) {
    const auto mac = exclusive_or(input, exclusive_or(keys.k, rand));
    return {mac, mac};
  }
  const auto block =
      exclusive_or(milenage_temp(keys, rand), rotated(exclusive_or(input + input, keys.opc), 8));
  const auto first = exclusive_or(aes_block(keys.k, block), keys.opc);
  return {first.substr(0, 8), first.substr(8)};
}

Challenge make_challenge(const Keys& keys, Bytes rand, std::uint64_t sqn) {
  auto autn = exclusive_or(sqn_bytes(sqn), compute(keys, rand).ak) + keys.amf +
              compute_macs(keys, rand, sqn, keys.amf).network;
  return {std::move(rand), std::move(autn)};
}

std::optional<std::uint64_t> open_challenge(const Keys& keys, const Challenge& challenge) {
  const std::string_view autn = challenge.autn;
  const auto sqn = sqn_value(exclusive_or(autn.substr(0, 6), compute(keys, challenge.rand).ak));
  const auto mac = compute_macs(keys, challenge.rand, sqn, autn.substr(6, 2)).network;
  return mac == autn.substr(8) ? std::optional{sqn} : std::nullopt;
}

Bytes make_auts(const Keys& keys, std::string_view rand, std::uint64_t usim_sqn) {
  return exclusive_or(sqn_bytes(usim_sqn), compute(keys, rand).resync_ak) +
         compute_macs(keys, rand, usim_sqn, kResyncAmf).resync;
}

std::optional<std::uint64_t> open_auts(const Keys& keys, std::string_view rand,
                                       std::string_view auts) {
  const auto sqn = sqn_value(exclusive_or(auts.substr(0, 6), compute(keys, rand).resync_ak));
  return make_auts(keys, rand, sqn) == auts ? std::optional{sqn} : std::nullopt;
}

}  // namespace fakeims::aka
