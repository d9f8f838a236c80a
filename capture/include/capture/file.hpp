#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fakeims/base/clock.hpp"
#include "fakeims/base/text.hpp"

namespace fakeims::capture {

/// One captured packet.
struct Frame {
  /// Counted from 1. With several files, as in the file that mergecap would make of them.
  std::uint64_t number = 0;
  /// Since the first packet. It never goes back.
  Time time{};
  /// Since 1970, as the file has it. It goes back where the file's clock did.
  Duration stamp{};
  /// A LINKTYPE value, which says how the bytes begin.
  unsigned link = 0;
  std::string bytes;
  /// The snapshot length has cut its end off.
  bool cut = false;
  /// Its comment, in a file that fakeims wrote.
  std::string remark;
};

/// A capture in one or more pcap or pcapng files, which may be compressed. It is read from start to
/// end, in the order of its packets' times.
class File {
 public:
  enum class Ending { whole, cut_off, unreadable };
  enum class Order { of_times, of_file };

  /// `-` is standard input. Throws InputError.
  explicit File(const Strings& paths, Order order = Order::of_times);
  /// Takes the stream over.
  File(std::FILE* stream, const std::string& name);
  ~File();

  /// Nullopt once there is no further packet that can be read.
  std::optional<Frame> next();

  /// Without its folder.
  const std::string& name() const { return name_; }
  /// What fakeims noted of the run that it wrote this file for; empty for any other file.
  const std::string& run() const { return run_; }

  /// Called now and then by `next`, with the share that has been read; a pipe has none.
  std::function<void(std::optional<double>)> on_progress;

  // These hold once the last packet has been read.
  Ending ending() const { return ending_; }
  /// In words, unless the file is whole.
  const std::string& problem() const { return problem_; }
  std::uint64_t frames() const { return frames_; }
  /// The first packet's time, since 1970.
  Duration start() const { return start_; }
  /// When the capturing stopped, if the file says; or else its last packet's time.
  Time end() const { return last_ + silence_; }
  /// How long the capturing went on after the last packet.
  Duration silence() const { return silence_; }

 private:
  class Part;

  /// The file that has the next packet; null if none has.
  Part* earliest();
  void retire(Part& part);
  void stop(Ending ending, std::string problem);
  std::optional<double> share_read() const;

  std::string name_;
  std::string run_;
  /// In the order of their first packets. Those from `begun_` on wait for their turn.
  std::vector<std::unique_ptr<Part>> parts_;
  std::size_t begun_ = 0;
  std::vector<Part*> open_;

  std::uint64_t frames_ = 0;
  Duration start_{};
  Time last_{};
  Duration last_stamp_{};
  Duration silence_{};
  Ending ending_ = Ending::whole;
  std::string problem_;
};

}  // namespace fakeims::capture
