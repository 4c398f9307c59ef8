// The whole C++ interface of hornc. See docs/embedding.md.
#pragma once

#include "hornc/answers.hpp"
#include "hornc/engine.hpp"
#include "hornc/errors.hpp"
#include "hornc/term.hpp"
