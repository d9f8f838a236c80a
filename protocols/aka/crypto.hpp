#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fakeims::aka {

/// Raw octets, which may hold zeros.
using Bytes = std::string;

/// One AES-128 block under a 16-byte key.
Bytes aes_block(std::string_view key, std::string_view block);
std::string md5_hex(std::string_view data);
std::string to_base64(std::string_view bytes);
std::optional<Bytes> from_base64(std::string_view text);

}  // namespace fakeims::aka
