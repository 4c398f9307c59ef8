// `hornc lsp`. Messages are taken in order, and a request waits for the survey that it needs.
// Whenever no message waits, the programs of the open files are surveyed and their findings shown.
#include "driver/commands.hpp"
#include "driver/installation.hpp"
#include "driver/lsp/cursor.hpp"
#include "driver/lsp/requests.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <utility>

namespace hornc::detail::driver {
namespace lsp {
namespace {

/// While a worker is busy, the findings so far may become due without any event.
constexpr int milliseconds_between_looks = 250;
constexpr std::chrono::seconds patience_of_shutdown{1};

struct Request {
  std::string_view method;
  Json (*answer)(const Json& params, Workspace& workspace);
};

constexpr auto requests = std::to_array<Request>({
    {"textDocument/codeAction", code_actions},
    {"textDocument/completion", completion},
    {"textDocument/definition", definition},
    {"textDocument/documentHighlight", highlights},
    {"textDocument/documentSymbol", document_symbols},
    {"textDocument/hover", hover},
    {"textDocument/prepareRename", prepare_rename},
    {"textDocument/references", references},
    {"textDocument/rename", rename},
    {"workspace/symbol", workspace_symbols},
});

constexpr const char* capabilities = R"({
  "textDocumentSync": {"openClose": true, "change": 2, "save": true},
  "codeActionProvider": {"codeActionKinds": ["quickfix"]},
  "completionProvider": {},
  "definitionProvider": true,
  "documentHighlightProvider": true,
  "documentSymbolProvider": true,
  "hoverProvider": true,
  "referencesProvider": true,
  "renameProvider": {"prepareProvider": true},
  "workspaceSymbolProvider": true,
  "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}}
})";

constexpr auto encodings = std::to_array<std::pair<std::string_view, Encoding>>(
    {{"utf-16", Encoding::utf16}, {"utf-8", Encoding::utf8}, {"utf-32", Encoding::utf32}});

/// Null if it is missing. Nothing is copied, since a value may be nested without limit.
const Json& field(const Json& object, const char* name) {
  static const Json missing;
  const auto found = object.find(name);
  return found == object.end() ? missing : *found;
}

Refusal refusal_for(const std::exception& error) {
  if (const auto* const refusal = dynamic_cast<const Refusal*>(&error)) return *refusal;
  const bool is_of_json = dynamic_cast<const Json::exception*>(&error) != nullptr;
  return {is_of_json ? ErrorCode::invalid_params : ErrorCode::internal_error, error.what()};
}

void send_error(const Json& id, const Refusal& refusal) {
  Channel::send({{"id", id}, {"error", {{"code", refusal.code}, {"message", refusal.what()}}}});
}

void log_error(const std::string& message) {
  Channel::send({{"method", "window/logMessage"}, {"params", {{"type", 1}, {"message", message}}}});
}

class Server {
 public:
  explicit Server(const Options& options) : workspace_(options) {}

  int run() {
    while (true) {
      while (!has_exited_ && take_message()) continue;
      if (has_exited_ || !wait_for_input()) return stage_ == Stage::shut_down ? 0 : 1;
    }
  }

 private:
  enum class Stage : std::uint8_t { starting, running, shut_down };

  struct Shown {
    std::string uri;
    Json params;
  };

  /// Does the work that no request has asked for meanwhile. False at the end of the input.
  bool wait_for_input() {
    Programs& programs = workspace_.programs;
    for (pollfd input{STDIN_FILENO, POLLIN, 0}; ::poll(&input, 1, 0) <= 0;) {
      if (stage_ == Stage::running) attend();
      std::array<pollfd, 2> watched{input, {programs.descriptor(), POLLIN, 0}};
      ::poll(watched.data(), watched.size(), watched[1].fd < 0 ? -1 : milliseconds_between_looks);
      if (watched[1].revents != 0) programs.receive();
    }
    return channel_.receive();
  }

  /// A script may send all its messages at once, which leaves no pause for the findings.
  void finish_publishing() {
    Programs& programs = workspace_.programs;
    const auto deadline = Programs::Clock::now() + patience_of_shutdown;
    for (attend(); programs.descriptor() >= 0 && Programs::Clock::now() < deadline; attend()) {
      pollfd worker{programs.descriptor(), POLLIN, 0};
      if (::poll(&worker, 1, milliseconds_between_looks) > 0) programs.receive();
    }
  }

  void attend() {
    try {
      workspace_.forget_lost_roots();
      workspace_.programs.attend_to(workspace_.open_roots());
      publish();
    } catch (const std::exception& error) {
      log_error(error.what());
    }
  }

  /// False if none has come whole.
  bool take_message() {
    std::optional<Json> message;
    try {
      message = channel_.take();
      if (!message) return false;
    } catch (const Refusal& refusal) {
      send_error(nullptr, refusal);
      return true;
    }
    const Json& id = field(*message, "id");
    const Json& method = field(*message, "method");
    const Json& params = field(*message, "params");
    const bool has_id = id.is_string() || id.is_number();
    if (method.is_null() && (message->contains("result") || message->contains("error")))
      return true;
    if (!method.is_string() || (message->contains("id") && !has_id)) {
      send_error(has_id ? id : Json(), {ErrorCode::invalid_request,
                                        "a request is an object with a method, and a number or a "
                                        "string for its id"});
      return true;
    }
    try {
      if (has_id) {
        Channel::send({{"id", id}, {"result", answer(method.get<std::string>(), params)}});
      } else {
        take_notification(method.get<std::string>(), params);
      }
    } catch (const std::exception& error) {
      if (has_id) {
        send_error(id, refusal_for(error));
      } else {
        log_error(method.get<std::string>() + ": " + error.what());
      }
    }
    return true;
  }

  Json answer(const std::string& method, const Json& params) {
    if (stage_ == Stage::starting && method == "initialize") return initialize(params);
    if (stage_ == Stage::starting)
      throw Refusal(ErrorCode::not_initialized, "initialize comes first");
    if (stage_ == Stage::shut_down)
      throw Refusal(ErrorCode::invalid_request, "only exit may follow shutdown");
    if (method == "initialize")
      throw Refusal(ErrorCode::invalid_request, "initialize comes only once");
    if (method == "shutdown") {
      finish_publishing();
      stage_ = Stage::shut_down;
      workspace_.programs.attend_to({});
      return nullptr;
    }
    const auto* const request = std::ranges::find(requests, method, &Request::method);
    if (request == requests.end())
      throw Refusal(ErrorCode::method_not_found, "no such method: " + method);
    return request->answer(params, workspace_);
  }

  Json initialize(const Json& params) {
    Files& files = workspace_.files;
    files.folders = folders_in(field(params, "workspaceFolders"));
    if (const Json& root = field(params, "rootUri"); root.is_string() && files.folders.empty())
      files.folders.push_back(files.file_of(root.get<std::string>()));

    // Every client knows the first, so another is taken only from one that does not offer it.
    const Json& offered =
        field(field(field(params, "capabilities"), "general"), "positionEncodings");
    const auto* encoding = std::ranges::find_if(encodings, [&](const auto& each) {
      return std::find(offered.begin(), offered.end(), Json(each.first)) != offered.end();
    });
    if (encoding == encodings.end()) encoding = encodings.begin();
    files.encoding = encoding->second;

    Json result{{"capabilities", Json::parse(capabilities)},
                {"serverInfo", {{"name", "hornc"}, {"version", version()}}}};
    result["capabilities"]["positionEncoding"] = encoding->first;
    stage_ = Stage::running;
    return result;
  }

  [[nodiscard]] std::vector<std::string> folders_in(const Json& list) const {
    std::vector<std::string> folders;
    for (const Json& folder : list)
      folders.push_back(workspace_.files.file_of(folder.at("uri").get<std::string>()));
    return folders;
  }

  void take_notification(const std::string& method, const Json& params) {
    has_exited_ = method == "exit";
    if (stage_ != Stage::running) return;
    Files& files = workspace_.files;
    if (method == "textDocument/didChange") {
      change(params);
      return workspace_.programs.note_edit();
    }
    if (method == "textDocument/didOpen") {
      const Json& item = params.at("textDocument");
      Document document{item.at("uri").get<std::string>(), version_in(item),
                        Text(item.at("text").get<std::string>(), files.encoding)};
      const std::string file = file_in(params, workspace_);
      files.open.insert_or_assign(file, std::move(document));
      if (const auto shown = shown_.find(file); shown != shown_.end())
        shown->second.params = nullptr;
    } else if (method == "textDocument/didClose") {
      files.open.erase(file_in(params, workspace_));
    } else if (method == "workspace/didChangeWorkspaceFolders") {
      for (const std::string& gone : folders_in(params.at("event").at("removed")))
        std::erase(files.folders, gone);
      std::ranges::copy(folders_in(params.at("event").at("added")),
                        std::back_inserter(files.folders));
    } else if (method != "textDocument/didSave" && method != "workspace/didChangeWatchedFiles") {
      return;
    }
    workspace_.programs.note_edit();
    workspace_.forget_roots();
  }

  static std::int64_t version_in(const Json& item) {
    const Json& number = field(item, "version");
    return number.is_number_integer() ? number.get<std::int64_t>() : 0;
  }

  /// All of the changes are made, or none.
  void change(const Json& params) {
    const auto open = workspace_.files.open.find(file_in(params, workspace_));
    if (open == workspace_.files.open.end())
      throw Refusal(ErrorCode::invalid_params, "the file is not open");
    Text text = open->second.text;
    for (const Json& each : params.at("contentChanges")) {
      auto replacement = each.at("text").get<std::string>();
      if (const Json& range = field(each, "range"); range.is_null()) {
        text = Text(std::move(replacement), workspace_.files.encoding);
      } else {
        text.replace(range_in(range), replacement);
      }
    }
    open->second.text = std::move(text);
    open->second.version = version_in(params.at("textDocument"));
  }

  /// An open file has the findings of its own program, and any other those of the first that has
  /// some there.
  void publish() {
    const Files& files = workspace_.files;
    std::map<std::string, Json> wanted;
    bool is_all_settled = true;
    for (const std::string& root : workspace_.open_roots()) {
      const Survey* const survey = workspace_.programs.settled(root);
      is_all_settled = is_all_settled && survey != nullptr;
      if (survey == nullptr) continue;
      std::map<std::string, Json> found;
      for (const auto& [file, document] : files.open) found[file] = Json::array();
      for (const Finding& finding : survey->verdict.findings)
        found[finding.location.file].push_back(to_json(finding, files));
      for (auto& [file, diagnostics] : found) {
        if (!files.open.contains(file) || workspace_.root_of(file) == root)
          wanted.try_emplace(file, std::move(diagnostics));
      }
    }
    for (auto& [file, diagnostics] : wanted) show(file, std::move(diagnostics));
    if (!is_all_settled) return;
    std::erase_if(shown_, [&](const auto& entry) {
      if (wanted.contains(entry.first)) return false;
      send_diagnostics({{"uri", entry.second.uri}, {"diagnostics", Json::array()}});
      return true;
    });
  }

  void show(const std::string& file, Json diagnostics) {
    const Files& files = workspace_.files;
    const std::string uri = files.uri_of(file);
    Json params{{"uri", uri}, {"diagnostics", std::move(diagnostics)}};
    if (files.open.contains(file)) params["version"] = files.open.at(file).version;
    if (shown_[file].params == params) return;
    send_diagnostics(params);
    shown_[file] = {uri, std::move(params)};
  }

  static void send_diagnostics(const Json& params) {
    Channel::send({{"method", "textDocument/publishDiagnostics"}, {"params", params}});
  }

  Channel channel_;
  Workspace workspace_;
  std::map<std::string, Shown> shown_;  // by file
  Stage stage_ = Stage::starting;
  bool has_exited_ = false;
};

}  // namespace
}  // namespace lsp

int lsp_command(const Options& options) {
  // An editor may have set this, and then no worker's status could be had.
  std::signal(SIGCHLD, SIG_DFL);
  return lsp::Server(options).run();
}

}  // namespace hornc::detail::driver
