// The functions that generated code calls, by their names in hornc/detail/generated.hpp and in what
// that includes. The traits decide what may be dropped, where terms are saved and where the
// collector is given a turn.
#pragma once

#include "codegen/linear/expression.hpp"

namespace hornc::detail::codegen::runtime {

using namespace type;
using trait::collects;
using trait::raises;
using trait::sees_choice_points;

inline constexpr Traits reads = trait::uses_machine;
inline constexpr Traits builds = reads | trait::allocates;
inline constexpr Traits acts = reads | trait::acts;
inline constexpr Traits works = builds | acts;
inline constexpr Traits calculates = works | raises;
inline constexpr bool and_terms = true;

// Terms.
inline constexpr Intrinsic deref{"deref", term, {term}};
inline constexpr Intrinsic deref_bound{"deref_bound", term, {term}};
inline constexpr Intrinsic head_of{"head_of", term, {term}};
inline constexpr Intrinsic tail_of{"tail_of", term, {term}};
inline constexpr Intrinsic argument{"argument", term, {term, integer}};
inline constexpr Intrinsic argument_again{"argument_again", term, {term, integer}};
inline constexpr Intrinsic key_of{"key_of", term, {term}};
inline constexpr Intrinsic as_cell{"as_cell", term, {functor}};
inline constexpr Intrinsic signed_word{"signed_word", integer, {term}};
inline constexpr Intrinsic new_variable{"new_variable", term, {}, builds};
inline constexpr Intrinsic cons{"cons", term, {term, term}, builds};
inline constexpr Intrinsic structure{"structure", term, {term}, builds, and_terms};
inline constexpr Intrinsic build_packed{"build_packed", term, {image}, works};
inline constexpr Intrinsic instance_of{"instance_of", term, {term}, builds};
inline constexpr Intrinsic functor_name{"functor_name", term, {term}, reads};
inline constexpr Intrinsic functor_arity{"functor_arity", term, {term}, reads};
inline constexpr Intrinsic most_general_term{
    "most_general_term", term, {term, term}, works | raises};
inline constexpr Intrinsic argument_or_none{"argument_or_none", term, {term, term}, acts | raises};
inline constexpr Intrinsic order_of{"order_of", term, {term, term}, reads};
inline constexpr Intrinsic qualified{"qualified", term, {term, term}, builds};

// Tests.
inline constexpr Intrinsic is_variable{"is_variable", boolean, {term}};
inline constexpr Intrinsic is_small{"is_small", boolean, {term}};
inline constexpr Intrinsic is_atom{"is_atom", boolean, {term}};
inline constexpr Intrinsic is_compound{"is_compound", boolean, {term}};
inline constexpr Intrinsic is_atomic{"is_atomic", boolean, {term}};
inline constexpr Intrinsic is_integer{"is_integer", boolean, {term}};
inline constexpr Intrinsic is_float{"is_float", boolean, {term}};
inline constexpr Intrinsic is_callable{"is_callable", boolean, {term}};
inline constexpr Intrinsic is_number{"is_number", boolean, {term}};
inline constexpr Intrinsic is_string{"is_string", boolean, {term}};
inline constexpr Intrinsic is_cons{"is_cons", boolean, {term}};
inline constexpr Intrinsic is_structure{"is_structure", boolean, {term}};
inline constexpr Intrinsic has_functor{"has_functor", boolean, {term, functor}};
inline constexpr Intrinsic may_be{"may_be", boolean, {term, term}};
inline constexpr Intrinsic may_be_cons{"may_be_cons", boolean, {term}};
inline constexpr Intrinsic may_have_functor{"may_have_functor", boolean, {term, functor}};
inline constexpr Intrinsic identical{"identical", boolean, {term, term}, reads};
inline constexpr Intrinsic standard_order{"standard_order", integer, {term, term}, reads};
inline constexpr Intrinsic bucket{"bucket", integer, {term, integer, integer}};

// Binding.
inline constexpr Intrinsic unify{"unify", boolean, {term, term}, acts};
inline constexpr Intrinsic unify_inline{"unify_inline", boolean, {term, term}, acts};
inline constexpr Intrinsic unify_constant{"unify_constant", boolean, {term, term}, acts};
inline constexpr Intrinsic match_packed{"match_packed", boolean, {term, image}, works};
inline constexpr Intrinsic bind{"bind", nothing, {term, term}, acts};
inline constexpr Intrinsic bind_carefully{"bind_carefully", boolean, {term, term}, acts};
inline constexpr Intrinsic deliver{"deliver", nothing, {term, term}, acts};
inline constexpr Intrinsic is_calm{"is_calm", boolean, {}, reads};
inline constexpr Intrinsic pending_wakeups{"pending_wakeups", term, {}, reads};

// Arithmetic on terms.
inline constexpr Intrinsic value_of{"value_of", term, {term}, calculates};
inline constexpr Intrinsic evaluate{"evaluate", term, {functor}, calculates, and_terms};
inline constexpr Intrinsic add{"add", term, {term, term}, calculates};
inline constexpr Intrinsic subtract{"subtract", term, {term, term}, calculates};
inline constexpr Intrinsic multiply{"multiply", term, {term, term}, calculates};
inline constexpr Intrinsic evaluate_quotient{"evaluate_quotient", term, {term, term}, calculates};
inline constexpr Intrinsic divide{"divide", term, {term, term}, calculates};
inline constexpr Intrinsic modulo{"modulo", term, {term, term}, calculates};
inline constexpr Intrinsic remainder_of{"remainder_of", term, {term, term}, calculates};
inline constexpr Intrinsic floor_divide{"floor_divide", term, {term, term}, calculates};
inline constexpr Intrinsic shift_right{"shift_right", term, {term, term}, calculates};
inline constexpr Intrinsic shift_left{"shift_left", term, {term, term}, calculates};
inline constexpr Intrinsic bit_and{"bit_and", term, {term, term}, calculates};
inline constexpr Intrinsic bit_or{"bit_or", term, {term, term}, calculates};
inline constexpr Intrinsic bit_xor{"bit_xor", term, {term, term}, calculates};
inline constexpr Intrinsic minimum{"minimum", term, {term, term}, calculates};
inline constexpr Intrinsic maximum{"maximum", term, {term, term}, calculates};
inline constexpr Intrinsic negate{"negate", term, {term}, calculates};
inline constexpr Intrinsic absolute{"absolute", term, {term}, calculates};
inline constexpr Intrinsic multiply_modulo{"multiply_modulo", term, {term, term, term}, calculates};
inline constexpr Intrinsic multiply_add_modulo{
    "multiply_add_modulo", term, {term, term, term, term}, calculates};
inline constexpr Intrinsic is_less{"is_less", boolean, {term, term}, acts | raises};
inline constexpr Intrinsic is_greater{"is_greater", boolean, {term, term}, acts | raises};
inline constexpr Intrinsic is_at_most{"is_at_most", boolean, {term, term}, acts | raises};
inline constexpr Intrinsic is_at_least{"is_at_least", boolean, {term, term}, acts | raises};
inline constexpr Intrinsic is_equal{"is_equal", boolean, {term, term}, acts | raises};

// Arithmetic in doubles.
inline constexpr Intrinsic make_float{"make_float", term, {floating}, builds};
inline constexpr Intrinsic float_value{"float_value", floating, {term}};
inline constexpr Intrinsic float_or_nan{"float_or_nan", floating, {term}};
inline constexpr Intrinsic evaluate_float{"evaluate_float", floating, {term}, calculates};
inline constexpr Intrinsic is_finite{"is_finite", boolean, {floating}};
inline constexpr Intrinsic float_abs{"__builtin_fabs", floating, {floating}};
inline constexpr Intrinsic float_sqrt{"square_root", floating, {floating}};

// Choice points and marks.
inline constexpr Intrinsic barrier{"barrier", term, {}, reads | sees_choice_points};
inline constexpr Intrinsic cut{"cut", nothing, {term}, acts};
inline constexpr Intrinsic soft_cut{"soft_cut", nothing, {term}, acts};
inline constexpr Intrinsic push_choice{
    "push_choice", nothing, {code}, acts | sees_choice_points, and_terms};
inline constexpr Intrinsic renew_choice{"renew_choice", nothing, {}, acts, and_terms};
inline constexpr Intrinsic read_choice{"read_choice", nothing, {}, acts, and_terms};
inline constexpr Intrinsic retry_choice{"retry_choice", nothing, {code}, acts, and_terms};
inline constexpr Intrinsic pop_choice{"pop_choice", nothing, {}, acts, and_terms};
inline constexpr Intrinsic drop_choice{"drop_choice", nothing, {}, acts};
inline constexpr Intrinsic undo_choice{"undo_choice", nothing, {}, acts};
inline constexpr Intrinsic backdate_choice{"backdate_choice", nothing, {type::mark}, acts};
inline constexpr Intrinsic mark{"mark", type::mark, {}, acts | sees_choice_points};
inline constexpr Intrinsic keep{"keep", nothing, {type::mark}, acts};
inline constexpr Intrinsic undo{"undo", nothing, {type::mark}, acts};

// Continuations, and the calls that end a generator.
inline constexpr Intrinsic continuation{"continuation", term, {code}, builds, and_terms};
inline constexpr Intrinsic next_of{"next_of", term, {term}};
inline constexpr Intrinsic slot{"slot", term, {term, integer}};
inline constexpr Intrinsic stop{"stop", term, {}};
inline constexpr Intrinsic proceed{"proceed", next, {term}, acts, and_terms};
inline constexpr Intrinsic backtrack{"backtrack", next, {}, acts};
inline constexpr Intrinsic set_arguments{"set_arguments", nothing, {}, acts, and_terms};
inline constexpr Intrinsic call_procedure{
    "call_procedure", next, {term, term, functor}, acts | raises};
inline constexpr Intrinsic call_own{"call_own", next, {term, term, functor}, acts | raises};
inline constexpr Intrinsic call_goal{"call_goal", next, {term, term, term, integer}, acts | raises};
inline constexpr Intrinsic in_condition{"in_condition", term, {term}, builds};
inline constexpr Intrinsic wake{"wake", next, {term}, acts};
inline constexpr Intrinsic wake_before{"wake_before", next, {code}, acts, and_terms};

// Calls that come back.
inline constexpr Intrinsic call_procedure_once{
    "call_procedure_once", boolean, {term, functor}, works | raises | collects};
inline constexpr Intrinsic call_own_once{
    "call_own_once", boolean, {term, functor}, works | raises | collects};
inline constexpr Intrinsic first_answer{"first_answer", boolean, {term}, works | collects};

// Exceptions.
inline constexpr Intrinsic enter_catch{"enter_catch", term, {term}, acts | sees_choice_points};
inline constexpr Intrinsic exit_catch{"exit_catch", nothing, {term}, acts};
inline constexpr Intrinsic throw_ball{"throw_ball", nothing, {term}, acts | raises};
inline constexpr Intrinsic rethrow_ball{"rethrow_ball", nothing, {}, acts};

// Under --debug.
inline constexpr Intrinsic enter_call{"enter_call", term, {term}, works};
inline constexpr Intrinsic reach_goal{
    "reach_goal", nothing, {term, integer, boolean}, acts | raises};

// Safe points.
inline constexpr Intrinsic needs_attention{"needs_attention", boolean, {}, reads};
inline constexpr Intrinsic must_pause{"must_pause", boolean, {}, reads};
inline constexpr Intrinsic pause_generator{"pause", next, {code}, acts | raises, and_terms};
inline constexpr Intrinsic pause_code{"pause", next, {code, term, integer}, acts | raises};
inline constexpr Intrinsic check_stack{"check_stack", nothing, {}, acts};
inline constexpr Intrinsic safe_point{
    "safe_point", nothing, {}, acts | raises | collects, and_terms};
inline constexpr Intrinsic save{"save", nothing, {}, acts, and_terms};
inline constexpr Intrinsic restore{"restore", nothing, {}, acts, and_terms};
inline constexpr Intrinsic heap_is_at{"heap_is_at", nothing, {heap_top}, acts};

}  // namespace hornc::detail::codegen::runtime
