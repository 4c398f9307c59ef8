"""The topics of docs/builtins.md, in the order of the page, and what belongs to each."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Topic:
    """Each field but the title is a list of words.

    A built-in goes to the topic that has its indicator or its name among `predicates`, or else to
    the one with the longest of `sources` that its path starts with. Paths leave out `runtime/` and
    `library/system/`.
    """

    title: str
    sources: str = ""
    predicates: str = ""
    libraries: str = ""


OTHER_BUILTINS = Topic("Other built-ins")
OTHER_LIBRARIES = Topic("Other libraries")

TOPICS = (
    Topic(
        "Control",
        "interpreter/control control enumerate limits",
        "with_mutex",
        "apply yall solution_sequences time intercept",
    ),
    Topic("All answers", "bagof", "findall forall", "aggregate"),
    Topic(
        "Errors and messages",
        "messages checks",
        "catch throw catch_with_backtrace setup_call_cleanup call_cleanup "
        "setup_call_catcher_cleanup",
        "error",
    ),
    Topic("Unifying and comparing", "builtins/comparison"),
    Topic("Type tests", "builtins/type_tests", "blob nonground is_most_general_term"),
    Topic(
        "Making terms and taking them apart",
        "builtins/ terms",
        "functor variant_hash",
        "occurs terms varnumbers record prolog_code",
    ),
    Topic(
        "Arithmetic",
        "arithmetic/ floats",
        "between current_arithmetic_function",
        "arithmetic random",
    ),
    Topic(
        "Lists and sorting",
        "builtins/sorting predsort length",
        libraries="lists pairs ordsets lazy_lists",
    ),
    Topic(
        "Dicts, maps, sets, heaps and graphs",
        "tries dicts",
        "is_dict",
        "assoc rbtrees hashtable nb_set heaps ugraphs option dicts",
    ),
    Topic(
        "Atoms, strings and characters",
        "text characters wildcards",
        libraries="strings pcre gensym utf8 base64 ctypes",
    ),
    Topic(
        "Grammar rules",
        "interpreter/grammar grammar",
        "call_dcg",
        "dcg/basics dcg/high_order pure_input pio",
    ),
    Topic(
        "Adding, removing and inspecting clauses",
        "interpreter/ database recorded listing",
        "compile_predicates",
    ),
    Topic("Global variables and assignment", "builtins/mutation database/globals", "nb_current"),
    Topic(
        "Declarations",
        "interpreter/declarations",
        "initialization module_transparent style_check volatile require expects_dialect "
        "non_terminal",
    ),
    Topic(
        "Loading and modules",
        "loading",
        "export strip_module current_module module_property source_file prolog_load_context "
        "source_location context_module",
        "modules prolog_source",
    ),
    Topic("Streams", "io/ streams", libraries="memfile"),
    Topic(
        "Reading and writing characters",
        "io/character io/terminal",
        "get0 read_pending_chars",
        "readutil readln readline",
    ),
    Topic(
        "Reading and writing terms",
        "io/read io/write io/format io/syntax locales",
        "current_op current_char_conversion term_string sformat with_output_to portray_clause "
        "current_format_predicate write_length",
        "operators pprint ansi_term charsio codesio quasi_quotations portray_text "
        "prolog_format",
    ),
    Topic(
        "Data formats",
        libraries="json json_convert csv sgml_write html_write html_head js_write",
    ),
    Topic("Digests", libraries="md5 sha crypto"),
    Topic("Delayed goals and attributed variables", "attributes freeze", libraries="dif when"),
    Topic("Constraints", libraries="clpfd clpq clpr dump simplex chr chr_runtime"),
    Topic("Tabling", "library/tabling/ tabling", "table tnot", "tables wfs increval"),
    Topic(
        "Files and folders",
        "system/file file_names",
        "tmp_file tmp_file_stream directory_file_path make_directory_path copy_file",
        "filesex",
    ),
    Topic("Dates and times", "calendar", "get_time sleep", "date"),
    Topic(
        "The process and its command line",
        "system/process system/events signals argv_options",
        "halt",
        "main optparse",
    ),
    Topic(
        "Flags and statistics",
        "system/flags system/statistics flags operating_system",
        libraries="settings statistics",
    ),
    Topic("Debugging and testing", "debugger toplevel coverage marks", libraries="debug plunit"),
    Topic("Threads and messages within one thread", "threads", libraries="thread broadcast"),
    Topic(
        "Names from other Prolog systems",
        "license swi",
        libraries="backcomp edinburgh gnu hprolog oset quintus writef",
    ),
    OTHER_BUILTINS,
    OTHER_LIBRARIES,
)


def topic_of_builtin(indicator: str, source: str) -> Topic:
    for name in (indicator, indicator.rpartition("/")[0]):
        for topic in TOPICS:
            if name in topic.predicates.split():
                return topic
    path = source.removeprefix("runtime/").removeprefix("library/system/")
    starts = {s: topic for topic in TOPICS for s in topic.sources.split() if path.startswith(s)}
    return starts[max(starts, key=len)] if starts else OTHER_BUILTINS


def topic_of_library(name: str) -> Topic:
    return next((topic for topic in TOPICS if name in topic.libraries.split()), OTHER_LIBRARIES)
