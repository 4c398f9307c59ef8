// The atoms that name the settings of a stream, in options and in properties.
#pragma once

#include "runtime/io/options.hpp"
#include "runtime/io/stream.hpp"

namespace hornc::detail {

inline constexpr Named<StreamMode> mode_names[] = {{"read"_atom, StreamMode::read},
                                                   {"write"_atom, StreamMode::write},
                                                   {"append"_atom, StreamMode::append},
                                                   {"update"_atom, StreamMode::update}};

inline constexpr Named<bool> binary_names[] = {{"text"_atom, false}, {"binary"_atom, true}};

inline constexpr Named<EofAction> eof_action_names[] = {{"error"_atom, EofAction::error},
                                                        {"eof_code"_atom, EofAction::eof_code},
                                                        {"reset"_atom, EofAction::reset}};

inline constexpr Named<Buffering> buffering_names[] = {{"full"_atom, Buffering::full},
                                                       {"line"_atom, Buffering::line},
                                                       {"false"_atom, Buffering::none}};

inline constexpr Named<Encoding> encoding_names[] = {
    {"utf8"_atom, Encoding::utf8},          {"text"_atom, Encoding::utf8},
    {"UTF-8"_atom, Encoding::utf8},         {"octet"_atom, Encoding::octet},
    {"iso_latin_1"_atom, Encoding::latin1}, {"ISO-8859-1"_atom, Encoding::latin1},
    {"ascii"_atom, Encoding::ascii},        {"utf16be"_atom, Encoding::utf16be},
    {"unicode_be"_atom, Encoding::utf16be}, {"utf16le"_atom, Encoding::utf16le},
    {"unicode_le"_atom, Encoding::utf16le}};

}  // namespace hornc::detail
