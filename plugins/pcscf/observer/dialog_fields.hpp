#pragma once

#include "wire_facts.hpp"

namespace fakeims::pcscf {

/// The fields that hold a message against its dialog. Nullopt if `id` is not one of them.
std::optional<Strings> dialog_field(const Message& message, const WireFacts& facts,
                                    std::string_view id);
void describe_dialog_fields(Description& description);

}  // namespace fakeims::pcscf
