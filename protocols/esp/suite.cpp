#include "esp/suite.hpp"

#include <fmt/core.h>
#include <openssl/crypto.h>
#include <openssl/evp.h>
#include <openssl/params.h>

#include <algorithm>
#include <array>
#include <memory>
#include <stdexcept>
#include <utility>

#include "aka/openssl.hpp"

namespace fakeims::esp {
namespace {

using aka::in;
using aka::out;

constexpr std::size_t kAlignment = 4;

// As in aka/crypto.cpp, algorithms are fetched once.

std::string hmac(const char* hash, std::string_view key, std::string_view data) {
  static EVP_MAC* const kHmac = EVP_MAC_fetch(nullptr, "HMAC", nullptr);
  thread_local const std::unique_ptr<EVP_MAC_CTX, decltype(&EVP_MAC_CTX_free)> context(
      kHmac != nullptr ? EVP_MAC_CTX_new(kHmac) : nullptr, &EVP_MAC_CTX_free);
  thread_local std::string last_hash;
  const std::array choice{OSSL_PARAM_construct_utf8_string("digest", const_cast<char*>(hash), 0),
                          OSSL_PARAM_construct_end()};
  const bool is_chosen = std::exchange(last_hash, "") == hash;
  std::string mac(EVP_MAX_MD_SIZE, '\0');
  std::size_t size = 0;
  if (!context ||
      EVP_MAC_init(context.get(), in(key), key.size(), is_chosen ? nullptr : choice.data()) != 1 ||
      EVP_MAC_update(context.get(), in(data), data.size()) != 1 ||
      EVP_MAC_final(context.get(), out(mac), &size, mac.size()) != 1) {
    throw std::runtime_error("OpenSSL could not run HMAC");
  }
  last_hash = hash;
  mac.resize(size);
  return mac;
}

/// TS 33.203 annex I, with the KDF of TS 33.220 B.2.
std::string gcm_salt(const Keys& keys) {
  const std::string label = "AES_GCM_SALT";
  const auto input = packet::big_endian(0x59, 1) + label + packet::big_endian(label.size(), 2);
  return hmac("SHA256", keys.ck + keys.ik, input).substr(28);
}

const EVP_CIPHER* cipher_of(std::string_view ealg) {
  static const EVP_CIPHER* const kGcm = EVP_CIPHER_fetch(nullptr, "AES-128-GCM", nullptr);
  static const EVP_CIPHER* const kCbc = EVP_CIPHER_fetch(nullptr, "AES-128-CBC", nullptr);
  static const EVP_CIPHER* const kDes = EVP_CIPHER_fetch(nullptr, "DES-EDE3-CBC", nullptr);
  if (ealg == "aes-gcm") return kGcm;
  return ealg == "aes-cbc" ? kCbc : kDes;
}

}  // namespace

Result<Suite> Suite::make(std::string_view alg, std::string_view ealg, const Keys& keys) {
  if (keys.ck.size() != 16 || keys.ik.size() != 16) return Error{"CK and IK have 16 bytes each"};
  Suite suite;
  suite.alg_ = alg;
  suite.ealg_ = ealg;
  suite.keys_ = keys;
  suite.cipher_key_ = keys.ck;
  const bool has_hmac = alg == "hmac-sha-1-96" || alg == "hmac-md5-96";
  if (alg == "null" && ealg == "aes-gcm") {
    suite.salt_ = gcm_salt(keys);
    suite.iv_size_ = 8;
  } else if (has_hmac && ealg == "aes-cbc") {
    suite.iv_size_ = suite.block_size_ = 16;
  } else if (has_hmac && ealg == "des-ede3-cbc") {
    suite.iv_size_ = suite.block_size_ = 8;
    suite.cipher_key_ += keys.ck.substr(0, 8);
  } else if (!has_hmac || ealg != "null") {
    return Error{fmt::format("alg={} with ealg={} is not supported", alg, ealg)};
  }
  return suite;
}

std::size_t Suite::overhead() const { return kHeaderSize + iv_size_ + icv_size(); }

std::string Suite::icv_of(std::string_view covered) const {
  // HMAC pads a key with zeros, so the four that annex I adds for SHA-1 change nothing.
  return hmac(alg_ == "hmac-md5-96" ? "MD5" : "SHA1", keys_.ik, covered).substr(0, icv_size());
}

std::string Suite::transform(bool encrypts, std::string_view header, std::string_view iv,
                             std::string_view input) const {
  if (ealg_ == "null") return std::string(input);
  const std::unique_ptr<EVP_CIPHER_CTX, decltype(&EVP_CIPHER_CTX_free)> owner(EVP_CIPHER_CTX_new(),
                                                                              &EVP_CIPHER_CTX_free);
  auto* context = owner.get();
  const auto nonce = salt_ + std::string(iv);
  const bool tags = combined() && encrypts;
  std::string output(input.size() + EVP_MAX_BLOCK_LENGTH, '\0');
  int size = 0;
  const bool done =
      EVP_CipherInit_ex(context, cipher_of(ealg_), nullptr, in(cipher_key_), in(nonce),
                        encrypts ? 1 : 0) == 1 &&
      EVP_CIPHER_CTX_set_padding(context, 0) == 1 &&
      (!tags || EVP_CipherUpdate(context, nullptr, &size, in(header), kHeaderSize) == 1) &&
      EVP_CipherUpdate(context, out(output), &size, in(input), static_cast<int>(input.size())) ==
          1 &&
      (!tags ||
       (EVP_CipherFinal_ex(context, out(output) + input.size(), &size) == 1 &&
        EVP_CIPHER_CTX_ctrl(context, EVP_CTRL_GCM_GET_TAG, 16, out(output) + input.size()) == 1));
  if (!done) throw std::runtime_error("OpenSSL could not run " + ealg_);
  output.resize(input.size() + (tags ? icv_size() : 0));
  return output;
}

std::string Suite::seal(Header header, std::string_view iv, const Plaintext& plaintext) const {
  auto inner = plaintext.payload;
  char padding = 0;
  while ((inner.size() + kTrailerSize) % std::max(block_size_, kAlignment) != 0) inner += ++padding;
  inner += {padding, static_cast<char>(plaintext.next_header)};

  const auto head = packet::big_endian(header.spi, 4) + packet::big_endian(header.sequence, 4);
  const auto bytes = head + std::string(iv) + transform(true, head, iv, inner);
  return combined() ? bytes : bytes + icv_of(bytes);
}

bool Suite::authentic(std::string_view bytes) const {
  if (bytes.size() < overhead() + kTrailerSize) return false;
  const auto covered = bytes.substr(0, bytes.size() - icv_size());
  std::string due;
  if (combined()) {
    // Encrypting again gives the tag, and keeps decryption apart for the diagnosis of a bad one.
    const auto iv = bytes.substr(kHeaderSize, iv_size_);
    const auto inner = transform(false, bytes, iv, covered.substr(kHeaderSize + iv_size_));
    due = transform(true, bytes, iv, inner).substr(inner.size());
  } else {
    due = icv_of(covered);
  }
  return CRYPTO_memcmp(due.data(), bytes.substr(covered.size()).data(), icv_size()) == 0;
}

Result<Plaintext> Suite::decrypt(std::string_view bytes) const {
  if (bytes.size() < overhead() + kTrailerSize) {
    return Error{fmt::format("{} bytes are too few for a packet", bytes.size())};
  }
  const auto ciphertext = bytes.substr(kHeaderSize + iv_size_, bytes.size() - overhead());
  if (ciphertext.size() % block_size_ != 0) {
    return Error{fmt::format("the ciphertext is not whole blocks of {} bytes", block_size_)};
  }
  auto inner = transform(false, bytes, bytes.substr(kHeaderSize, iv_size_), ciphertext);
  const auto next_header = static_cast<std::uint8_t>(inner.back());
  const auto trailer = kTrailerSize + packet::number_at(inner, inner.size() - kTrailerSize, 1);
  if (trailer > inner.size()) return Error{"the padding is longer than the packet"};
  inner.erase(inner.size() - trailer);
  return Plaintext{next_header, std::move(inner)};
}

}  // namespace fakeims::esp
