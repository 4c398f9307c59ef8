// Opening, closing and selecting streams.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "runtime/builtins/table.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/io/files.hpp"
#include "runtime/io/stream_names.hpp"
#include "runtime/io/streams.hpp"
#include "runtime/text/text.hpp"

namespace hornc::detail {

std::string system_text(Machine& m, Term text, Term domain) {
  std::string result;
  if (is_number(must_be_bound(m, text)) || !append_text(m, result, text) ||
      result.find('\0') != std::string::npos) {
    domain_error(m, domain, text);
  }
  return result;
}

Term system_atom(Machine& m, std::string_view bytes) {
  std::string text;
  for (std::size_t offset = 0; offset < bytes.size();) append_utf8(text, next_utf8(bytes, offset));
  return intern(m, text);
}

void file_error(Machine& m, int code, Term action, Term kind, Term culprit) {
  Term formal = structure(m, "permission_error"_atom, action, kind, culprit);
  if (code == ENOENT || code == ENOTDIR) {
    formal = structure(m, "existence_error"_atom, kind, culprit);
  } else if (code == EMFILE || code == ENFILE) {
    formal = structure(m, "resource_error"_atom, "max_files"_atom);
  }
  raise(m, formal, std::generic_category().message(code));
}

namespace {

struct OpenOptions {
  bool binary = false;
  bool reposition = false;
  EofAction eof_action;
  std::optional<Encoding> encoding;
  std::optional<bool> byte_order_mark;
  std::optional<Buffering> buffering;
  std::vector<Term> aliases;
  mode_t permissions = 0666;
  short lock = F_UNLCK;
  bool waits_for_lock = true;

  OpenOptions(Machine& m, const std::vector<Term>& items)
      : eof_action(m.state->options.swi_dialect ? EofAction::eof_code : EofAction::error) {
    for (const Term item : items) apply(m, Option(m, item, "stream_option"_atom));
  }

  void apply(Machine& m, const Option& option) {
    static constexpr Named<short> locks[] = {{"none"_atom, F_UNLCK},
                                             {"read"_atom, F_RDLCK},
                                             {"shared"_atom, F_RDLCK},
                                             {"write"_atom, F_WRLCK},
                                             {"exclusive"_atom, F_WRLCK}};
    static constexpr Named<Term> fixed[] = {{"newline"_atom, "posix"_atom},
                                            {"locale"_atom, "default"_atom}};
    if (option.is("type"_atom)) {
      binary = option.one_of(binary_names);
    } else if (option.is("reposition"_atom)) {
      reposition = option.boolean();
    } else if (option.is("alias"_atom)) {
      aliases.push_back(option.atom());
    } else if (option.is("eof_action"_atom)) {
      eof_action = option.one_of(eof_action_names);
    } else if (option.is("encoding"_atom)) {
      encoding = option.one_of(encoding_names);
    } else if (option.is("bom"_atom)) {
      byte_order_mark = option.boolean();
    } else if (option.is("buffer"_atom)) {
      buffering = option.one_of(buffering_names);
    } else if (option.is("create"_atom)) {
      permissions = permissions_in(m, option);
    } else if (option.is("lock"_atom)) {
      lock = option.one_of(locks);
    } else if (option.is("wait"_atom)) {
      waits_for_lock = option.boolean();
    } else {
      option.unknown(fixed);
    }
  }

  static mode_t permissions_in(Machine& m, const Option& option) {
    static constexpr Named<mode_t> names[] = {{"read"_atom, 0444},
                                              {"write"_atom, 0222},
                                              {"execute"_atom, 0111},
                                              {"default"_atom, 0666},
                                              {"all"_atom, 0777}};
    mode_t all = 0;
    for (const Term item : option_items(m, option.value())) {
      const std::optional<mode_t> bits = value_named(names, deref(item));
      if (!bits) option.refuse();
      all |= *bits;
    }
    return all;
  }
};

[[noreturn]] void refuse_option(Machine& m, Term name, Term value) {
  permission_error(m, "open"_atom, "source_sink"_atom, structure(m, name, value));
}

void lock_file(Machine& m, Term source, int descriptor, const OpenOptions& options) {
  struct flock whole{};
  whole.l_type = options.lock;
  while (::fcntl(descriptor, options.waits_for_lock ? F_SETLKW : F_SETLK, &whole) != 0) {
    if (errno != EINTR) file_error(m, errno, "lock"_atom, "source_sink"_atom, source);
  }
}

std::unique_ptr<Device> open_file(Machine& m, Term source, const std::string& path, StreamMode mode,
                                  const OpenOptions& options) {
  const int flags = mode == StreamMode::read     ? O_RDONLY
                    : mode == StreamMode::write  ? O_WRONLY | O_CREAT | O_TRUNC
                    : mode == StreamMode::append ? O_WRONLY | O_CREAT | O_APPEND
                                                 : O_WRONLY | O_CREAT;
  // A file that is to be locked is emptied only once the lock is held.
  const bool locks = options.lock != F_UNLCK;
  const int descriptor =
      ::open(path.c_str(), (locks ? flags & ~O_TRUNC : flags) | O_CLOEXEC, options.permissions);
  if (descriptor < 0) file_error(m, errno, "open"_atom, "source_sink"_atom, source);
  auto device = descriptor_device(descriptor, Ownership::owned);
  struct stat status{};
  if (::fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
    file_error(m, EISDIR, "open"_atom, "source_sink"_atom, source);
  }
  if (locks) lock_file(m, source, descriptor, options);
  if (locks && mode == StreamMode::write && S_ISREG(status.st_mode) &&
      ::ftruncate(descriptor, 0) != 0) {
    file_error(m, errno, "open"_atom, "source_sink"_atom, source);
  }
  return device;
}

void handle_byte_order_mark(Stream& stream, const OpenOptions& options) {
  const Encoding encoding = stream.encoding();
  if (encoding != Encoding::utf8 && encoding != Encoding::utf16be &&
      encoding != Encoding::utf16le) {
    return;
  }
  if (stream.is_input()) {
    if (options.byte_order_mark.value_or(!stream.device().may_wait())) {
      stream.detect_byte_order_mark();
    }
  } else if (options.byte_order_mark.value_or(false) && stream.position().bytes == 0) {
    stream.put_character(0xFEFF);
    stream.set_column(0);
    stream.has_byte_order_mark = true;
  }
}

void configure(Stream& stream, const OpenOptions& options) {
  stream.binary = options.binary;
  stream.eof_action = options.eof_action;
  stream.buffering = options.buffering.value_or(stream.buffering);
  stream.set_encoding(options.binary ? Encoding::octet : options.encoding.value_or(Encoding::utf8));
  if (stream.mode() == StreamMode::append) {
    if (const auto size = stream.device().seek(0, Device::Origin::end)) {
      stream.set_position({.bytes = *size});
    }
  }
  handle_byte_order_mark(stream, options);
}

bool unify_stream(Machine& m, Term result, const Stream& current) {
  result = deref(result);
  if (is_variable(result)) return unify(m, result, current.term());
  const Stream* const given = find_stream(m, result);
  if (given == nullptr || (is_atom(result) && m.state->options.strict)) {
    domain_error(m, "stream"_atom, result);
  }
  return given == &current;
}

}  // namespace

namespace builtin {

/// Opens a file in mode `read`, `write`, `append` or `update`. The options are type/1, alias/1,
/// reposition/1, eof_action/1, encoding/1, bom/1, buffer/1, create/1, lock/1 and wait/1.
bool open_with_options(Machine& m, Term source, Term mode_name, Term result, Term list) {
  source = must_be_bound(m, source);
  mode_name = must_be_atom(m, mode_name);
  const std::vector<Term> items = option_items(m, list);
  if (!is_variable(deref(result))) uninstantiation_error(m, result);
  const std::string path = system_text(m, source);
  const std::optional<StreamMode> mode = value_named(mode_names, mode_name);
  if (!mode) domain_error(m, "io_mode"_atom, mode_name);
  if (*mode != StreamMode::read) reach_outside(m);
  if (path.starts_with("/dev/") || path.starts_with("/proc/")) reach_outside(m, Outside::input);
  const OpenOptions options(m, items);

  Streams& table = streams(m);
  for (const Term alias : options.aliases) {
    if (table.find_alias(alias) != nullptr) refuse_option(m, "alias"_atom, alias);
  }
  const bool appends = mode == StreamMode::append;
  if (options.reposition && appends) refuse_option(m, "reposition"_atom, "true"_atom);
  std::unique_ptr<Device> device = open_file(m, source, path, *mode, options);
  const bool can_seek = !device->may_wait() && !appends;
  if (options.reposition && !can_seek) refuse_option(m, "reposition"_atom, "true"_atom);

  Stream& stream = table.open(std::move(device), *mode);
  stream.file_name = path;
  stream.repositionable = options.reposition || (can_seek && m.state->options.swi_dialect);
  try {
    configure(stream, options);
  } catch (const PrologError&) {
    table.close(stream);
    throw;
  }
  for (const Term alias : options.aliases) table.set_alias(alias, stream);
  return unify(m, result, stream.term());
}

/// As open/4, with no options.
bool open(Machine& m, Term source, Term mode, Term stream) {
  return open_with_options(m, source, mode, stream, nil);
}

/// Opens a stream that reads the given text.
bool open_string(Machine& m, Term text, Term result) {
  Stream& stream = streams(m).open(text_device(must_be_text(m, text)), StreamMode::read);
  stream.repositionable = true;
  stream.eof_action = EofAction::eof_code;
  return unify(m, result, stream.term());
}

/// Opens a stream that discards what is written to it.
bool open_null_stream(Machine& m, Term result) {
  auto device = writing_device([](std::string_view /*bytes*/) {});
  return unify(m, result, streams(m).open(std::move(device), StreamMode::write).term());
}

/// Closes a stream. With the option force(true), errors in doing so are ignored.
bool close_with_options(Machine& m, Term stream, Term options) {
  must_be_bound(m, stream);
  bool force = false;
  for (const Term item : option_items(m, options)) {
    const Option option(m, item, "close_option"_atom);
    if (option.is("force"_atom)) {
      force = option.boolean();
    } else {
      option.unknown();
    }
  }
  Stream& found = any_stream(m, stream);
  try {
    streams(m).close(found);
  } catch (const PrologError&) {
    if (!force) throw;
  }
  return true;
}

/// Closes a stream. The standard streams are only flushed.
bool close(Machine& m, Term stream) { return close_with_options(m, stream, nil); }

/// The stream that input predicates use by default.
bool current_input(Machine& m, Term stream) { return unify_stream(m, stream, *streams(m).input); }

/// The stream that output predicates use by default.
bool current_output(Machine& m, Term stream) { return unify_stream(m, stream, *streams(m).output); }

/// Makes a stream the current input.
bool set_input(Machine& m, Term stream) {
  streams(m).input = &input_stream(m, stream, StreamType::any);
  return true;
}

/// Makes a stream the current output.
bool set_output(Machine& m, Term stream) {
  streams(m).output = &output_stream(m, stream, StreamType::any);
  return true;
}

/// Writes out what a stream has buffered.
bool flush_output_on(Machine& m, Term stream) {
  output_stream(m, stream, StreamType::any).flush();
  return true;
}

/// Writes out what the current output has buffered.
bool flush_output(Machine& m) { return flush_output_on(m, Term::none); }

/// The term is an open stream, or an alias of one.
bool is_stream(Machine& m, Term stream) { return find_stream(m, stream) != nullptr; }

}  // namespace builtin

std::span<const Builtin> open_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("open", open, "+ground, +atom, -ground", det, effects),
      HORNC_BUILTIN("open", open_with_options, "+ground, +atom, -ground, +nonvar", det, effects),
      HORNC_BUILTIN("open_string", open_string, "+ground, -ground", det, effects),
      HORNC_BUILTIN("open_null_stream", open_null_stream, "-ground", det, effects),
      HORNC_BUILTIN("close", close, "+ground", det, effects),
      HORNC_BUILTIN("close", close_with_options, "+ground, +nonvar", det, effects),
      HORNC_BUILTIN("current_input", current_input, "-ground", det, effects),
      HORNC_BUILTIN("current_output", current_output, "-ground", det, effects),
      HORNC_BUILTIN("set_input", set_input, "+ground", det, effects),
      HORNC_BUILTIN("set_output", set_output, "+ground", det, effects),
      HORNC_BUILTIN("flush_output", flush_output, "", det, effects),
      HORNC_BUILTIN("flush_output", flush_output_on, "+ground", det, effects),
      HORNC_BUILTIN("is_stream", is_stream, "@any", semidet, effects),
  };
  return rows;
}

}  // namespace hornc::detail
