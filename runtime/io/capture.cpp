// Collecting output as text.
#include "runtime/io/capture.hpp"

#include "runtime/core/terms.hpp"
#include "runtime/text/text.hpp"

namespace hornc::detail {

CapturedOutput::CapturedOutput(Machine& m, std::int64_t column)
    : streams_(streams(m)), previous_(streams_.output->number) {
  auto device = writing_device([this, &m](std::string_view bytes) {
    require_room_for_text(m, text_.size() + bytes.size());
    text_ += bytes;
  });
  stream_ = streams_.hold(streams_.open(std::move(device), StreamMode::write));
  stream_->set_column(column);
  streams_.output = stream_.get();
}

CapturedOutput::~CapturedOutput() {
  stream_->discard_buffer();
  streams_.close(*stream_);
  Stream* const previous = streams_.find(previous_);
  streams_.output = previous != nullptr ? previous : &streams_.user_output();
}

const std::string& CapturedOutput::text() {
  stream_->flush();
  return text_;
}

bool is_text_sink(Term term) {
  if (!is_structure(term)) return false;
  const Functor functor = functor_of(term);
  const Term name = name_of(functor);
  if (name == "codes"_atom || name == "chars"_atom) return arity_of(functor) <= 2;
  return functor == "atom"_atom / 1 || functor == "string"_atom / 1;
}

bool unify_text_sink(Machine& m, Term sink, std::string_view text) {
  const Term name = name_of(sink);
  const Term tail = arity_of(sink) == 2 ? argument_at(sink, 2) : nil;
  const Term result = name == "atom"_atom     ? intern(m, text)
                      : name == "string"_atom ? make_string(m, text)
                      : name == "codes"_atom  ? make_codes(m, text, tail)
                                              : make_chars(m, text, tail);
  return unify(m, argument_at(sink, 1), result);
}

void require_room_for_text(Machine& m, std::size_t bytes) {
  if (bytes > m.state->options.memory_limit / 2) resource_error(m, "memory"_atom);
}

}  // namespace hornc::detail
