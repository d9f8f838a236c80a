#pragma once

// Changes to a description that is kept as text, so that all else in it stays as it was written.

#include <functional>

#include "fakeims/base/address.hpp"
#include "fakeims/base/text.hpp"

namespace fakeims::sdp {

/// The lines before the first m=, and then those of each stream.
std::vector<Strings> sections_of(std::string_view description);
std::string text_of(const std::vector<Strings>& sections);

/// The m= line of a stream's section.
std::string type_of(const Strings& section);
bool is_refused(const Strings& section);

/// Gives every stream that is not refused this direction.
std::string with_direction(std::string_view description, std::string_view direction);
/// The same with one for each stream, by its index. An empty one refuses the stream.
std::string with_directions(std::string_view description,
                            const std::function<std::string(std::size_t stream)>& direction_of);
/// Gives the first audio stream these precondition lines, and the others none.
std::string with_preconditions(std::string_view description, std::string_view lines);
/// The same with the lines for each stream of audio or video, by its index.
std::string with_preconditions_of(std::string_view description,
                                  const std::function<std::string(std::size_t stream)>& lines_of);
/// Gives a stream these payload types, and drops the a=rtpmap and a=fmtp lines of the others.
void set_formats(Strings& section, const Strings& payload_types);
/// Sets a parameter, written as `name=value`, in the a=fmtp line of each payload type of a codec.
void set_parameter(Strings& section, std::string_view codec, const std::string& parameter);
/// Under the o= line of `earlier`, whose version goes up if anything else differs (RFC 3264 8).
std::string following(std::string_view earlier, std::string_view description);

/// Another end's description as a media relay passes it on: with the relay's address and, for each
/// type of stream, its port. With port 0, and for a second stream of a type, the stream is refused.
std::string relayed(std::string_view description, const Address& address,
                    const std::function<std::uint16_t(const std::string& type)>& port_for);

}  // namespace fakeims::sdp
