// `hornc explain`: runs one of the meta-interpreters in library/tools/, and draws the nodes
// that it has gathered. The program's own output goes to standard error, clear of the picture.
#include "driver/commands.hpp"
#include "driver/explain/tree.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/repl/session.hpp"
#include "runtime/core/query.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/options.hpp"
#include "runtime/io/read.hpp"
#include "runtime/io/streams.hpp"
#include "runtime/text/text.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

namespace hornc::detail::driver {
namespace {

constexpr Named<TreeNodeKind> kind_names[] = {
    {"answer"_atom, TreeNodeKind::answer},   {"goal"_atom, TreeNodeKind::goal},
    {"builtin"_atom, TreeNodeKind::builtin}, {"negation"_atom, TreeNodeKind::negation},
    {"success"_atom, TreeNodeKind::success}, {"failure"_atom, TreeNodeKind::failure},
    {"cut_off"_atom, TreeNodeKind::cut_off}, {"error"_atom, TreeNodeKind::error},
    {"bound"_atom, TreeNodeKind::bound}};

/// --format, or else what the output's name suggests.
std::string chosen_format(const Options& options) {
  if (!options.explain.format.empty()) return options.explain.format;
  const Path extension = Path(options.output).extension();
  if (extension == ".svg") return "svg";
  return extension == ".dot" || extension == ".gv" ? "dot" : "text";
}

class Explanation {
 public:
  Explanation(Machine& m, const Options& options)
      : m_(m), options_(options), request_(options.explain) {}

  int run() {
    explore();
    notes_ = gathered("notes"_atom);
    if (const Term reason = note("not_definite"_atom / 1); reason != Term::none) {
      throw Failure(fmt::format(
          "--model needs a definite program, but {}\nWith --query, only the predicates that the "
          "query depends on need be definite.",
          text(argument_at(reason, 1))));
    }
    const Forest nodes = forest();
    if (!nodes.empty() || request_.view == ExplainView::model) deliver(draw(nodes));
    return conclude();
  }

 private:
  [[nodiscard]] int depth() const {
    if (request_.depth != 0) return request_.depth;
    return request_.view == ExplainView::proof ? 200 : 20;
  }

  void explore() {
    const bool has_query = !request_.query.empty();
    const NamedTerm query =
        has_query ? read_from_text(m_, request_.query) : NamedTerm{new_variable(m_), nil};
    if (has_query) must_be_callable(m_, query.term);
    const Term bound = small(depth());
    load_tool(m_, "tree"_atom);
    solve_once(m_, structure(m_, "start_tree"_atom, small(request_.limit)), "$tree"_atom);
    if (request_.view == ExplainView::model) {
      call_tool("least_model"_atom, structure(m_, "least_model"_atom, query.term, bound));
    } else if (request_.view == ExplainView::proof) {
      call_tool("proof_tree"_atom, structure(m_, "proof_trees"_atom, query.term,
                                             query.variable_names, bound, small(request_.answers)));
    } else {
      ListBuilder files(m_);
      for (const std::string& file : options_.compile.files) files.add(intern(m_, file));
      call_tool("search_tree"_atom, structure(m_, "search_tree"_atom, query.term,
                                              query.variable_names, bound, files.finish()));
    }
  }

  /// The module of a tool has the name of its file, after a `$`.
  void call_tool(Term tool, Term goal) {
    load_tool(m_, tool);
    try {
      solve_once(m_, goal, intern(m_, fmt::format("${}", text_of(m_, tool))));
    } catch (const PrologError& error) {
      if (error.ball != abort_ball) throw;
    }
  }

  std::vector<Term> gathered(Term predicate) {
    const Term list = new_variable(m_);
    solve_once(m_, structure(m_, predicate, list), "$tree"_atom);
    return list_items(m_, list);
  }

  std::string text(Term term) {
    return must_be_text(m_, term == nil ? make_string(m_, "[]") : term);
  }

  Forest forest() {
    Forest nodes;
    for (const Term node : gathered("tree_nodes"_atom)) {
      nodes.push_back({static_cast<std::size_t>(small_value(argument_at(node, 1))),
                       value_named(kind_names, argument_at(node, 2)).value(),
                       text(argument_at(node, 3)), text(argument_at(node, 4))});
    }
    return nodes;
  }

  [[nodiscard]] Term note(Functor functor) const {
    const auto found = std::ranges::find_if(
        notes_, [&](Term note) { return principal_functor(deref(note)) == functor; });
    return found == notes_.end() ? Term::none : deref(*found);
  }
  [[nodiscard]] bool noted(Term name) const { return note(name / 0) != Term::none; }

  [[nodiscard]] std::string draw(const Forest& nodes) const {
    const std::string format = chosen_format(options_);
    if (format == "dot") return draw_dot(nodes);
    if (format == "svg") return draw_svg(nodes);
    if (!noted("fixed_point"_atom)) return draw_text(nodes);
    const auto rounds = std::ranges::count(nodes, 0U, &TreeNode::parent);
    return draw_text(nodes) + fmt::format("fixed point: round {} adds nothing\n", rounds + 1);
  }

  void deliver(const std::string& picture) const {
    streams(m_).flush_standard();
    if (options_.output.empty()) {
      std::fwrite(picture.data(), 1, picture.size(), stdout);
      std::fflush(stdout);
    } else {
      write_file(options_.output, picture);
    }
  }

  int conclude() {
    if (noted("depth"_atom)) {
      const char* const unit = request_.view == ExplainView::model ? "round" : "depth";
      report(m_, fmt::format("hornc: note: stopped at {} {}; --depth goes further", unit, depth()));
    }
    if (noted("limit"_atom)) {
      report(m_,
             fmt::format("hornc: note: stopped at {} nodes; --limit shows more", request_.limit));
    }
    if (const Term error = note("error"_atom / 1); error != Term::none) {
      throw PrologError{argument_at(error, 1)};
    }
    if (noted("calls"_atom)) report(m_, "hornc: note: gave up the search after a million calls");
    if (request_.view != ExplainView::proof || noted("answer"_atom)) return status_success;
    throw Failure("no proof was found; --tree=search shows what was tried");
  }

  Machine& m_;
  const Options& options_;
  const ExplainOptions& request_;
  std::vector<Term> notes_;
};

}  // namespace

int explain_command(const Options& options) {
  if (options.explain.query.empty() && options.explain.view != ExplainView::model) {
    throw Failure("there is nothing to explain: give --query GOAL or --model", status_wrong_call);
  }
  return with_machine(options, [&](Machine& m) {
    streams(m).redirect(StandardStream::output,
                        descriptor_device(STDERR_FILENO, Ownership::borrowed));
    if (!load_files(m, options)) return status_faulty_input;
    return Explanation(m, options).run();
  });
}

}  // namespace hornc::detail::driver
