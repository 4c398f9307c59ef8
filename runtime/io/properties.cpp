// The properties and positions of streams.
#include <algorithm>
#include <array>

#include "runtime/builtins/table.hpp"
#include "runtime/io/stream_names.hpp"
#include "runtime/io/streams.hpp"

namespace hornc::detail {

Term position_term(Machine& m, const StreamPosition& position) {
  return structure(m, "$stream_position"_atom, small(position.characters), small(position.line),
                   small(position.column), small(position.bytes));
}

namespace {

StreamPosition position_from_term(Machine& m, Term term) {
  term = must_be_bound(m, term);
  const auto part = [&](std::size_t index) {
    if (!has_functor(term, "$stream_position"_atom / 4) || !is_small(argument_at(term, index))) {
      domain_error(m, "stream_position"_atom, term);
    }
    return small_value(argument_at(term, index));
  };
  return {part(1), part(2), part(3), part(4)};
}

/// It never waits for input.
Term end_of_stream(Stream& stream) {
  if (stream.past_end) return "past"_atom;
  if (!stream.device().may_wait()) stream.fill(1);
  return stream.is_drained() ? "at"_atom : "not"_atom;
}

constexpr std::array property_names{
    "file_name"_atom,  "mode"_atom, "alias"_atom,      "position"_atom, "end_of_stream"_atom,
    "eof_action"_atom, "type"_atom, "reposition"_atom, "encoding"_atom, "bom"_atom,
    "buffer"_atom,     "tty"_atom,  "file_no"_atom};

/// The argument of a property other than alias/1, or `Term::none` if the stream lacks it.
Term property_value(Machine& m, Stream& stream, Term name) {
  if (name == "mode"_atom) return name_for(mode_names, stream.mode());
  if (name == "position"_atom) return position_term(m, stream.position());
  if (name == "eof_action"_atom) return name_for(eof_action_names, stream.eof_action);
  if (name == "type"_atom) return name_for(binary_names, stream.binary);
  if (name == "reposition"_atom) return make_boolean(stream.repositionable);
  if (name == "encoding"_atom) return name_for(encoding_names, stream.encoding());
  if (name == "file_name"_atom && !stream.file_name.empty()) return intern(m, stream.file_name);
  if (name == "end_of_stream"_atom && stream.is_input()) return end_of_stream(stream);
  if (name == "buffer"_atom && !stream.is_input()) {
    return name_for(buffering_names, stream.buffering);
  }
  if (name == "bom"_atom && stream.has_byte_order_mark) return "true"_atom;
  if (name == "tty"_atom && stream.tty.value_or(stream.device().is_terminal())) return "true"_atom;
  if (name == "file_no"_atom && stream.device().descriptor() >= 0) {
    return small(stream.device().descriptor());
  }
  return Term::none;
}

bool is_property(Term term) {
  if (term == "input"_atom || term == "output"_atom) return true;
  return is_structure(term) && arity_of(term) == 1 &&
         std::ranges::find(property_names, name_of(term)) != property_names.end();
}

void add_properties(Machine& m, Stream& stream, Term given, Term wanted, ListBuilder& list) {
  const auto offer = [&](Term property) {
    if (!unifiable(m, wanted, property)) return;
    list.add(structure(m, "-"_atom, is_variable(given) ? stream.term() : given, property));
  };
  offer(stream.is_input() ? "input"_atom : "output"_atom);
  for (const Term name : property_names) {
    if (!is_variable(wanted) && name_of(wanted) != name) continue;
    if (name == "alias"_atom) {
      for (const Term alias : streams(m).aliases_of(stream)) offer(structure(m, name, alias));
    } else if (const Term value = property_value(m, stream, name); value != Term::none) {
      offer(structure(m, name, value));
    }
  }
}

[[noreturn]] void cannot_reposition(Machine& m, Term stream) {
  permission_error(m, "reposition"_atom, "stream"_atom, stream);
}

}  // namespace

namespace builtin {

/// The list of Stream-Property that match.
bool stream_properties(Machine& m, Term pattern, Term result) {
  const Term stream = argument_at(pattern, 1);
  const Term property = argument_at(pattern, 2);
  Stream* const given = find_stream(m, stream);
  if (!is_variable(stream) && (given == nullptr || (is_atom(stream) && m.state->options.strict))) {
    if (m.state->options.swi_dialect) any_stream(m, stream);
    domain_error(m, "stream"_atom, stream);
  }
  if (!is_variable(property) && !is_property(property)) {
    domain_error(m, "stream_property"_atom, property);
  }
  ListBuilder list(m);
  for (Stream* const each : given != nullptr ? std::vector{given} : streams(m).all()) {
    add_properties(m, *each, stream, property, list);
  }
  return unify(m, result, list.finish());
}

/// Changes a stream: alias/1, buffer/1, encoding/1, eof_action/1, type/1, file_name/1, tty/1 or
/// line_position/1.
bool set_stream(Machine& m, Term given, Term property) {
  Stream& stream = any_stream(m, given);
  const Option option(m, property, "stream_property"_atom);
  static constexpr Named<Term> fixed[] = {{"close_on_abort"_atom, "true"_atom},
                                          {"close_on_abort"_atom, "false"_atom},
                                          {"close_on_exec"_atom, "true"_atom},
                                          {"locale"_atom, "default"_atom},
                                          {"newline"_atom, "posix"_atom},
                                          {"record_position"_atom, "true"_atom},
                                          {"representation_errors"_atom, "error"_atom},
                                          {"timeout"_atom, "infinite"_atom},
                                          {"write_errors"_atom, "error"_atom}};
  if (option.is("alias"_atom)) {
    const Term alias = option.atom();
    if (alias == "user_input"_atom) input_stream(m, given, StreamType::any);
    if (alias == "user_output"_atom || alias == "user_error"_atom) {
      output_stream(m, given, StreamType::any);
    }
    streams(m).set_alias(alias, stream);
  } else if (option.is("buffer"_atom)) {
    stream.buffering = option.one_of(buffering_names);
    stream.flush();
  } else if (option.is("encoding"_atom)) {
    stream.set_encoding(option.one_of(encoding_names));
  } else if (option.is("eof_action"_atom)) {
    stream.eof_action = option.one_of(eof_action_names);
  } else if (option.is("type"_atom)) {
    const bool binary = option.one_of(binary_names);
    stream.set_encoding(binary ? Encoding::octet : Encoding::utf8);
    stream.binary = binary;
  } else if (option.is("line_position"_atom)) {
    stream.set_column(option.natural());
  } else if (option.is("file_name"_atom)) {
    stream.file_name = text_of(m, option.atom());
  } else if (option.is("buffer_size"_atom)) {
    static_cast<void>(option.natural());
  } else if (option.is("tty"_atom)) {
    stream.tty = option.boolean();
  } else if (value_named(fixed, option.name())) {
    option.unknown(fixed);
  } else {
    option.refuse();
  }
  return true;
}

/// Nothing is left to read on a stream. It waits for input if it has to.
bool at_end_of_stream_on(Machine& m, Term stream) {
  if (stream != Term::none && !any_stream(m, stream).is_input()) return false;
  Stream& in = input_stream(m, stream, StreamType::any);
  return in.past_end || !in.fill(1);
}

/// Nothing is left to read on the current input.
bool at_end_of_stream(Machine& m) { return at_end_of_stream_on(m, Term::none); }

/// Returns to a position that stream_property/2 gave.
bool set_stream_position(Machine& m, Term given, Term position) {
  must_be_bound(m, position);
  Stream& stream = any_stream(m, given);
  const StreamPosition target = position_from_term(m, position);
  if (!stream.repositionable) cannot_reposition(m, given);
  if (!stream.set_position(target)) domain_error(m, "stream_position"_atom, position);
  return true;
}

/// Moves a stream by a number of bytes from `bof`, `current` or `eof`, and gives the new offset.
bool seek(Machine& m, Term given, Term offset, Term method, Term result) {
  Stream& stream = any_stream(m, given);
  std::int64_t target = std::clamp(integer_value(m, offset), smallest_small, largest_small);
  method = must_be_atom(m, method);
  if (method == "current"_atom) {
    target += stream.position().bytes;
  } else if (method == "eof"_atom) {
    stream.flush();
    Device& device = stream.device();
    const auto here = device.seek(0, Device::Origin::current);
    if (!here) cannot_reposition(m, given);
    target += device.seek(0, Device::Origin::end).value_or(0);
    device.seek(*here, Device::Origin::start);
  } else if (method != "bof"_atom) {
    domain_error(m, "seek_method"_atom, method);
  }
  if (target < 0 || target > largest_small) domain_error(m, "position"_atom, offset);
  if (!stream.set_position({.characters = target, .bytes = target})) cannot_reposition(m, given);
  return unify(m, result, small(target));
}

/// The line that a stream is at, counted from 1.
bool line_count(Machine& m, Term stream, Term line) {
  return unify(m, line, small(any_stream(m, stream).position().line));
}

/// The column that a stream is at, counted from 0.
bool line_position(Machine& m, Term stream, Term column) {
  return unify(m, column, small(any_stream(m, stream).position().column));
}

/// How many characters have passed through a stream.
bool character_count(Machine& m, Term stream, Term count) {
  return unify(m, count, small(any_stream(m, stream).position().characters));
}

}  // namespace builtin

std::span<const Builtin> stream_property_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("$stream_property", stream_properties, "@compound, -list(ground)", det,
                    effects | makes_atoms),
      HORNC_BUILTIN("set_stream", set_stream, "+ground, +nonvar", det, effects),
      HORNC_BUILTIN("at_end_of_stream", at_end_of_stream, "", semidet, effects),
      HORNC_BUILTIN("at_end_of_stream", at_end_of_stream_on, "+ground", semidet, effects),
      HORNC_BUILTIN("set_stream_position", set_stream_position, "+ground, +ground", det, effects),
      HORNC_BUILTIN("seek", seek, "+ground, +integer, +atom, -integer", det, effects),
      HORNC_BUILTIN("line_count", line_count, "+ground, -integer", det, effects),
      HORNC_BUILTIN("line_position", line_position, "+ground, -integer", det, effects),
      HORNC_BUILTIN("character_count", character_count, "+ground, -integer", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
