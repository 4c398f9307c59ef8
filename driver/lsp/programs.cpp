#include "driver/lsp/programs.hpp"

#include "driver/lsp/reports.hpp"
#include "driver/lsp/surveyor.hpp"
#include "frontend/loader/file_finder.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>
#include <utility>

namespace hornc::detail::driver::lsp {
namespace {

using namespace std::chrono_literals;

/// The loader's findings are shown alone only when the analysis takes longer, since the others
/// would flicker.
constexpr auto patience_of_diagnostics = 1s;
constexpr auto patience_of_requests = 3s;

Finding remark(const std::string& root, std::string message) {
  return {{root, {}}, Severity::warning, std::move(message)};
}

}  // namespace

Programs::Programs(Options options, const Files& files)
    : options_(std::move(options)), files_(files) {
  for (std::string& file : options_.compile.files) {
    const std::optional<frontend::FoundFile> found = frontend::FileFinder().find_argument(file);
    file = found.value_or(frontend::file_on_disk(file)).identity;
  }
}

std::string Programs::given_root() const {
  return options_.compile.files.empty() ? "" : options_.compile.files.front();
}

void Programs::note_edit() {
  ++edits_;
  job_.reset();
}

bool Programs::is_current(const Program& program) const {
  return program.survey &&
         std::ranges::all_of(program.survey->index.inputs, [&](const auto& input) {
           return files_.stamp_of(input.first) == input.second;
         });
}

Programs::Program& Programs::refreshed(const std::string& root) {
  Program& program = programs_[root];
  if (program.survey && !is_current(program)) {
    program.survey.reset();
    program.is_examined = false;
    if (job_ && job_->root == root) job_.reset();
  }
  return program;
}

void Programs::start(const std::string& root, bool runs_goals, bool examines) {
  Assignment assignment{options_, runs_goals, examines};
  if (root != given_root()) assignment.options.compile.files = {root};
  job_.reset();
  const auto work = [&](const Reporter& reporter) { survey_program(assignment, files_, reporter); };
  job_.reset(new Job{root, runs_goals, examines, Worker(work)});
}

const Survey& Programs::loaded(const std::string& root) {
  Program& program = refreshed(root);
  while (!program.survey) {
    if (!job_ || job_->root != root)
      start(root, program.trouble.empty(), files_.open.contains(root));
    receive();
  }
  return *program.survey;
}

const Survey& Programs::examined(const std::string& root) {
  loaded(root);
  Program& program = programs_[root];
  const Clock::time_point deadline = Clock::now() + patience_of_requests;
  while (!program.is_examined) {
    if (!job_ || job_->root != root) start(root, program.trouble.empty(), true);
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
    pollfd watch{descriptor(), POLLIN, 0};
    if (left.count() <= 0 || ::poll(&watch, 1, static_cast<int>(left.count())) == 0) break;
    receive();
  }
  return *program.survey;
}

const Survey* Programs::settled(const std::string& root) const {
  const auto found = programs_.find(root);
  if (found == programs_.end() || !is_current(found->second)) return nullptr;
  const Program& program = found->second;
  const bool is_slow = job_ && job_->root == root && job_->has_loaded &&
                       Clock::now() - program.loaded_at > patience_of_diagnostics;
  return program.is_examined || is_slow ? &*program.survey : nullptr;
}

void Programs::attend_to(const std::set<std::string>& roots) {
  if (job_ && (roots.contains(job_->root) || !job_->examines)) return;
  job_.reset();
  // A program in trouble must not keep the others waiting.
  for (const std::string& root : roots) {
    const Program& program = refreshed(root);
    if (!program.is_examined) return start(root, program.trouble.empty(), true);
  }
  for (const std::string& root : roots) {
    const Program& program = programs_[root];
    if (!program.trouble.empty() && program.troubled_edit != edits_) return start(root, true, true);
  }
}

void Programs::receive() {
  Program& program = programs_[job_->root];
  const std::optional<Worker::End> end = job_->worker.receive();
  while (const std::optional<std::string> report = job_->worker.take_report())
    take(*report, program);
  if (!end) return;
  conclude(*end, program);
  job_.reset();
}

void Programs::take(const std::string& report, Program& program) {
  program.is_examined = std::exchange(job_->has_loaded, true);
  if (program.is_examined) {
    program.survey->verdict = {};
    decode(report, program.survey->verdict);
  } else {
    decode(report, program.survey.emplace());
    program.loaded_at = Clock::now();
  }
  if (job_->runs_goals) {
    program.trouble.clear();
  } else {
    program.survey->verdict.findings.push_back(remark(job_->root, program.trouble));
  }
}

void Programs::conclude(Worker::End end, Program& program) {
  const bool is_done = job_->has_loaded && (!job_->examines || program.is_examined);
  if (is_done) return;
  const bool is_late = end == Worker::End::out_of_time;
  if (!job_->has_loaded && job_->runs_goals) {
    program.troubled_edit = edits_;
    program.trouble = fmt::format(
        "loading {}, so this program is checked without running its expansions, conditions and "
        "directives{}",
        is_late ? fmt::format("took more than {} seconds", patience_with_goals.count()) : "crashed",
        is_late ? "; does one of them loop?" : "");
    return;
  }
  if (!job_->has_loaded) {
    Index& index = program.survey.emplace().index;
    index.inputs[job_->root] = files_.stamp_of(job_->root);
    for (const auto& [file, document] : files_.open) index.inputs[file] = files_.stamp_of(file);
  }
  program.is_examined = true;
  program.survey->verdict.findings.push_back(remark(
      job_->root, is_late ? "the check of this program took too long; `hornc check` has no limit"
                          : "the check of this program crashed; `hornc check` may say why"));
}

}  // namespace hornc::detail::driver::lsp
