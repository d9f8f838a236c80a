#include "capture/file.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <system_error>
#include <tuple>

#include "fakeims/base/node.hpp"
#include "fakeims/base/utf8.hpp"
#include "formats/damage.hpp"
#include "layers.hpp"
#include "time_order.hpp"

namespace fakeims::capture {
namespace {

/// A longer silence at the end is taken for a wrong time.
constexpr Duration kLongestSilence = std::chrono::hours(24);
/// Files whose times overlap are read side by side, and share the memory for reordering.
constexpr std::size_t kMaxOpenFiles = 64;
constexpr std::size_t kMostShares = 16;
/// To learn when a file begins, this share of that memory is filled.
constexpr std::size_t kGlanceShares = 128;
constexpr std::uint64_t kFramesPerProgress = 1024;

std::FILE* open_stream(const std::string& path) {
  auto* stream = path == "-" ? stdin : std::fopen(path.c_str(), "rbe");
  if (stream != nullptr) return stream;
  throw InputError(Place::whole(path), "cannot be read: " + std::generic_category().message(errno));
}

std::string without_folder(const std::string& path) { return path.substr(path.rfind('/') + 1); }

}  // namespace

/// One file of the capture.
class File::Part {
 public:
  /// Throws InputError.
  Part(std::FILE* stream, std::string its_path, std::size_t shares, Order order = Order::of_times)
      : path(std::move(its_path)), sorts_(order == Order::of_times), stream_(stream, &std::fclose) {
    struct stat status {};
    if (fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode)) size = status.st_size;
    begin(shares);
    const auto* head = front();
    if (head != nullptr) first = head->time;
    if (const auto link = records_->notes().foreign_link) {
      throw InputError(
          Place::whole(path),
          fmt::format("its link type is {}; Ethernet, Linux cooked, loopback, PPP, raw "
                      "IP and exported PDUs can be read",
                      link_name(*link)));
    }
  }

  /// Gives back the descriptor and the memory.
  void close() {
    order_.reset();
    records_.reset();
    position_ = position();
    input_.reset();
    stream_.reset();
  }

  void reopen(std::size_t shares) {
    if (stream_) return;
    stream_.reset(open_stream(path));
    begin(shares);
  }

  /// The note is in the last block and is needed first, so such a file is read twice.
  std::string run_note() {
    if (!records_->notes().own || fseeko(stream_.get(), 0, SEEK_CUR) != 0) return {};
    while (!exhausted_) read_record();
    auto note = records_->notes().own && !damage ? records_->notes().comment : std::string{};
    std::rewind(stream_.get());
    begin(1);
    return note;
  }

  const TimeOrder::Placed* front() {
    while (!exhausted_ && order_->wants_more()) {
      if (auto record = read_record()) order_->add(std::move(*record));
    }
    return order_->front();
  }
  TimeOrder::Placed pop() { return order_->pop(); }

  const Records& records() const { return *records_; }
  std::uint64_t position() const { return input_ ? input_->position() : position_; }

  std::string path;
  /// Unknown for a pipe.
  std::optional<std::uint64_t> size;
  /// The time of its first packet.
  Duration first = Duration::max();
  /// Why its end was not reached.
  std::optional<std::string> damage;
  bool cut_off = false;

 private:
  void begin(std::size_t shares) {
    order_.emplace(shares, sorts_);
    damage.reset();
    exhausted_ = cut_off = false;
    try {
      records_ = Records::open(input_.emplace(stream_.get()));
    } catch (const Damage& error) {
      throw InputError(Place::whole(path), "this is no pcap or pcapng file that can be read: " +
                                               readable(error.what()));
    }
  }

  std::optional<Record> read_record() {
    try {
      if (auto record = records_->next()) return record;
    } catch (const Damage& error) {
      damage = readable(error.what());
      cut_off = dynamic_cast<const CutOff*>(&error) != nullptr;
    }
    exhausted_ = true;
    return std::nullopt;
  }

  bool sorts_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream_;
  std::optional<Input> input_;
  std::unique_ptr<Records> records_;
  std::optional<TimeOrder> order_;
  std::uint64_t position_ = 0;
  bool exhausted_ = false;
};

File::File(std::FILE* stream, const std::string& name) : name_(without_folder(name)) {
  run_ = parts_.emplace_back(std::make_unique<Part>(stream, name, 1))->run_note();
}

File::File(const Strings& paths, Order order) {
  if (std::ranges::count(paths, "-") > 1)
    throw InputError(Place::whole("-"), "standard input can be read only once");
  const auto shares = std::min(paths.size(), kMostShares);
  for (const auto& path : paths) {
    struct stat status {};
    const bool can_wait =
        shares > 1 && path != "-" && stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
    parts_.push_back(
        std::make_unique<Part>(open_stream(path), path, can_wait ? kGlanceShares : shares, order));
    if (can_wait) parts_.back()->close();
  }
  // A ring buffer's names are in order too.
  std::ranges::sort(parts_, {}, [](const auto& part) { return std::tie(part->first, part->path); });
  name_ = without_folder(parts_.at(0)->path);
  if (parts_.size() > 1) name_ += fmt::format(" and {} more", parts_.size() - 1);
  if (parts_.size() == 1) run_ = parts_[0]->run_note();
}

File::~File() = default;

std::optional<Frame> File::next() {
  auto* part = earliest();
  if (part == nullptr) return std::nullopt;
  auto [record, time, stray] = part->pop();
  if (frames_++ == 0) start_ = time;
  last_ = std::max(last_, time - start_);
  if (!stray) last_stamp_ = record.stamp;
  silence_ = {};
  if (on_progress && frames_ % kFramesPerProgress == 0) on_progress(share_read());
  return Frame{parts_.size() == 1 ? record.number : frames_,
               last_,
               record.stamp,
               record.link,
               std::move(record.bytes),
               record.cut,
               std::move(record.remark)};
}

File::Part* File::earliest() {
  const auto time_of = [](Part* part) { return part->front()->time; };
  while (ending_ == Ending::whole) {
    if (const auto ended = std::ranges::find(open_, nullptr, &Part::front); ended != open_.end()) {
      auto& part = **ended;
      open_.erase(ended);
      retire(part);
      continue;
    }
    auto* best = open_.empty() ? nullptr : *std::ranges::min_element(open_, {}, time_of);
    if (begun_ == parts_.size() || (best != nullptr && time_of(best) <= parts_[begun_]->first))
      return best;
    if (open_.size() == kMaxOpenFiles) {
      stop(Ending::unreadable,
           fmt::format("after frame {}, the times of more than {} files overlap; merge them first",
                       frames_, kMaxOpenFiles));
      break;
    }
    open_.push_back(parts_[begun_++].get());
    open_.back()->reopen(std::min(parts_.size(), kMostShares));
  }
  return nullptr;
}

/// What follows a damaged file would be judged without what that lacks, so the reading ends.
void File::retire(Part& part) {
  if (part.damage) {
    const auto which = parts_.size() == 1 ? "the file" : readable(without_folder(part.path));
    const auto read = part.records().count();
    const bool is_last =
        open_.empty() && (begun_ == parts_.size() || parts_[begun_]->first == Duration::max());
    stop(part.cut_off && is_last ? Ending::cut_off : Ending::unreadable,
         part.cut_off
             ? fmt::format("{} is cut off after frame {}", which, read)
             : fmt::format("{} cannot be read past frame {}: {}", which, read, *part.damage));
    if (!is_last) problem_ += "; the other files were read only up to that time";
  } else if (const auto stopped = part.records().notes().stopped;
             stopped && *stopped - last_stamp_ <= kLongestSilence) {
    silence_ = std::max(silence_, *stopped - last_stamp_);
  }
  part.close();
}

void File::stop(Ending ending, std::string problem) {
  ending_ = ending;
  problem_ = std::move(problem);
  silence_ = {};
}

std::optional<double> File::share_read() const {
  std::uint64_t read = 0;
  std::uint64_t all = 0;
  for (std::size_t index = 0; index < parts_.size(); ++index) {
    if (!parts_[index]->size) return std::nullopt;
    all += *parts_[index]->size;
    if (index < begun_) read += parts_[index]->position();
  }
  // A file may grow while it is read.
  return static_cast<double>(read) / static_cast<double>(std::max({all, read, std::uint64_t{1}}));
}

}  // namespace fakeims::capture
