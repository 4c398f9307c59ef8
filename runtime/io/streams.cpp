// The table of streams, and streams as arguments.
#include "runtime/io/streams.hpp"

#include <algorithm>
#include <utility>

#include "runtime/core/terms.hpp"
#include "runtime/io/messages.hpp"

namespace hornc::detail {
namespace {

constexpr std::array standard_aliases{"user_input"_atom, "user_output"_atom, "user_error"_atom};
constexpr std::int64_t standard_count = standard_aliases.size();

}  // namespace

Streams::Streams(Machine& m) : m_(m) {
  for (std::int64_t number = 0; number < standard_count; ++number) {
    open_[number] = make_standard(static_cast<StandardStream>(number), nullptr);
    aliases_.push_back({standard_aliases[static_cast<std::size_t>(number)], find(number)});
  }
  input = &user_input();
  output = &user_output();
  tie_standard();
}

Streams::~Streams() {
  while (!captures.empty()) captures.pop_back();
}

std::shared_ptr<Stream> Streams::make_standard(StandardStream which,
                                               std::unique_ptr<Device> device) {
  const int number = static_cast<int>(which);
  if (!device) device = descriptor_device(number, Ownership::borrowed);
  const StreamMode mode = which == StandardStream::input ? StreamMode::read : StreamMode::append;
  auto stream = std::make_shared<Stream>(m_, std::move(device), mode);
  stream->number = number;
  stream->eof_action = EofAction::reset;
  if (which == StandardStream::error) stream->buffering = Buffering::none;
  return stream;
}

void Streams::tie_standard() { find(0)->tied = find(2)->tied = find(1); }

void Streams::redirect(StandardStream which, std::unique_ptr<Device> device) {
  std::shared_ptr<Stream>& entry = open_[static_cast<std::int64_t>(which)];
  entry->flush();
  const std::shared_ptr<Stream> old = std::exchange(entry, make_standard(which, std::move(device)));
  old->tied = nullptr;
  recent_.fill(nullptr);
  for (Alias& alias : aliases_) {
    if (alias.stream == old.get()) alias.stream = entry.get();
  }
  if (input == old.get()) input = entry.get();
  if (output == old.get()) output = entry.get();
  tie_standard();
}

void Streams::flush_standard() {
  user_output().flush();
  user_error().flush();
}

void Streams::at_exit(Machine& m) {
  for (Stream* stream : all()) {
    try {
      forget_context(m);
      stream->flush();
    } catch (const PrologError& error) {
      m.state->lost_output = true;
      report_exception(m, error.ball);
    }
  }
}

Stream& Streams::open(std::unique_ptr<Device> device, StreamMode mode) {
  auto stream = std::make_shared<Stream>(m_, std::move(device), mode);
  stream->number = next_number_++;
  return *(open_[stream->number] = stream);
}

void Streams::close(Stream& stream) {
  if (stream.number < standard_count) {
    stream.flush();
    return;
  }
  if (find(stream.number) == nullptr) return;
  const std::shared_ptr<Stream> held = hold(stream);
  open_.erase(stream.number);
  recent_.fill(nullptr);
  for (std::int64_t number = 0; number < standard_count; ++number) {
    Alias& alias = aliases_[static_cast<std::size_t>(number)];
    if (alias.stream == &stream) alias.stream = find(number);
  }
  std::erase_if(aliases_, [&](const Alias& alias) { return alias.stream == &stream; });
  if (input == &stream) input = &user_input();
  if (output == &stream) output = &user_output();
  stream.close();
}

Stream* Streams::find_slowly(std::int64_t number) const {
  const auto entry = open_.find(number);
  if (entry == open_.end()) return nullptr;
  return recent_[static_cast<std::size_t>(number) % recent_.size()] = entry->second.get();
}

Stream* Streams::find_alias(Term alias) const {
  for (const Alias& entry : aliases_) {
    if (entry.name == alias) return entry.stream;
  }
  if (!m_.state->options.swi_dialect) return nullptr;
  if (alias == "current_input"_atom) return input;
  return alias == "current_output"_atom ? output : nullptr;
}

void Streams::set_alias(Term alias, Stream& stream) {
  const auto entry = std::ranges::find(aliases_, alias, &Alias::name);
  if (entry != aliases_.end()) {
    entry->stream = &stream;
  } else {
    pin_atom(m_, alias);
    aliases_.push_back({alias, &stream});
  }
}

std::vector<Term> Streams::aliases_of(const Stream& stream) const {
  std::vector<Term> names;
  for (const Alias& alias : aliases_) {
    if (alias.stream == &stream) names.push_back(alias.name);
  }
  return names;
}

std::vector<Stream*> Streams::all() const {
  std::vector<Stream*> result;
  result.reserve(open_.size());
  for (const auto& [number, stream] : open_) result.push_back(stream.get());
  return result;
}

std::shared_ptr<Stream> Streams::hold(const Stream& stream) const {
  return open_.at(stream.number);
}

// Streams as arguments.

bool is_stream_term(Term term) {
  return has_functor(term, "$stream"_atom / 1) && is_small(argument_at(term, 1));
}

Stream* find_stream(Machine& m, Term stream) {
  stream = deref(stream);
  if (has_functor(stream, "$stream"_atom / 1)) {
    const Term number = deref(argument(stream, 1));
    return is_small(number) ? streams(m).find(small_value(number)) : nullptr;
  }
  return is_atom(stream) ? streams(m).find_alias(stream) : nullptr;
}

Stream& any_stream(Machine& m, Term stream) {
  if (Stream* found = find_stream(m, stream)) return *found;
  stream = must_be_bound(m, stream);
  if (is_atom(stream) || is_stream_term(stream)) existence_error(m, "stream"_atom, stream);
  domain_error(m, "stream_or_alias"_atom, stream);
}

namespace {

[[noreturn]] void refuse(Machine& m, Term action, Term kind, Term given, const Stream& stream) {
  permission_error(m, action, kind, given == Term::none ? stream.term() : given);
}

/// SWI-Prolog lets bytes through a text stream and characters through a binary one.
void check_type(Machine& m, Term action, Term given, const Stream& stream, StreamType type) {
  if (type == StreamType::any || stream.binary == (type == StreamType::binary)) return;
  if (m.state->options.swi_dialect) return;
  refuse(m, action, stream.binary ? "binary_stream"_atom : "text_stream"_atom, given, stream);
}

/// Edinburgh programs call the standard streams `user`.
Stream& directed_stream(Machine& m, Term given, Stream& user) {
  if (Stream* const found = find_stream(m, given)) return *found;
  return deref(given) == "user"_atom ? user : any_stream(m, given);
}

}  // namespace

Stream& output_stream(Machine& m, Term stream, StreamType type) {
  Streams& table = streams(m);
  Stream& found =
      stream == Term::none ? *table.output : directed_stream(m, stream, table.user_output());
  if (found.is_input()) refuse(m, "output"_atom, "stream"_atom, stream, found);
  check_type(m, "output"_atom, stream, found, type);
  return found;
}

Stream& input_stream(Machine& m, Term stream, StreamType type) {
  Streams& table = streams(m);
  Stream& found =
      stream == Term::none ? *table.input : directed_stream(m, stream, table.user_input());
  if (!found.is_input()) refuse(m, "input"_atom, "stream"_atom, stream, found);
  check_type(m, "input"_atom, stream, found, type);
  if (found.past_end && type != StreamType::any) {
    if (found.eof_action == EofAction::error) {
      refuse(m, "input"_atom, "past_end_of_stream"_atom, stream, found);
    }
    if (found.eof_action == EofAction::reset) found.forget_end();
  }
  return found;
}

}  // namespace hornc::detail
