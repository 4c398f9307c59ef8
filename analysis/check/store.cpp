// Building terms in a store and reading them. No walk recurses beyond `max_depth`.
#include "analysis/check/store.hpp"

#include <algorithm>
#include <unordered_map>

namespace hornc::detail::analysis::check {
namespace {

constexpr int max_depth = 40;
constexpr int max_value_depth = 8;

}  // namespace

Cell Store::add_leaf(Type type, Value value) {
  const auto cell = static_cast<Cell>(cells_.size());
  cells_.push_back({.link = cell, .type = type, .value = value});
  return cell;
}

Cell Store::add_structure(Symbol symbol, const Cells& arguments) {
  const auto cell = static_cast<Cell>(cells_.size());
  cells_.push_back({cell, static_cast<std::uint32_t>(arguments_.size()), symbol, nullptr, nullptr});
  arguments_.insert(arguments_.end(), arguments.begin(), arguments.end());
  return cell;
}

Cell Store::add(Type type) {
  if (type->is_free()) return add_leaf(type, nullptr);
  if (type->form != Form::choice || type->cases.size() != 1) {
    return add_leaf(type, values_->fresh(type));
  }
  Cells arguments;
  for (const Type argument : type->cases.front().arguments) arguments.push_back(add(argument));
  return add_structure(type->cases.front().symbol, arguments);
}

Cell Store::build(const Node* term, Cell variables, int depth) {
  if (term->is_variable()) return variables + term->variable_index();
  if (depth >= max_depth && term->is_compound()) return summarise(term, variables);
  Cells arguments;
  for (const Node* argument : term->arguments()) {
    arguments.push_back(build(argument, variables, depth + 1));
  }
  return add_structure(types_->symbols.of(term), arguments);
}

/// One leaf for a part of a term that lies too deep to follow.
Cell Store::summarise(const Node* term, Cell variables) {
  const auto outline = [&](const Node* part) {
    bool is_ground_part = true;
    frontend::for_each_subterm(part, [&](const Node* inner) {
      if (!inner->is_variable() || is_ground(variables + inner->variable_index())) return;
      hide_variables(variables + inner->variable_index());
      is_ground_part = false;
    });
    if (part->is_variable()) return type_of(variables + part->variable_index());
    return types_->open(types_->symbols.of(part)->kind, is_ground_part);
  };
  const frontend::ListParts list = frontend::split_list(term);
  if (!list.tail->is_nil()) return add(outline(term));
  Type element = types_->none();
  for (const Node* item : list.elements) element = types_->join(element, outline(item));
  return add(types_->term(types_->symbols.cons, {element, types_->list(element)}));
}

Cell Store::find(Cell cell) const {
  while (cells_[cell].link != cell) cell = cells_[cell].link;
  return cell;
}

Cells Store::arguments(Cell cell) const {
  const Content& content = at(cell);
  if (content.symbol == nullptr) return {};
  const auto first = arguments_.begin() + content.first_argument;
  return {first, first + static_cast<std::ptrdiff_t>(content.symbol->arity)};
}

Cell Store::end_of_list(Cell list) const {
  while (symbol(list) == types_->symbols.cons) list = arguments(list)[1];
  return list;
}

Kinds Store::kinds(Cell cell) const {
  const Content& content = at(cell);
  return content.symbol != nullptr ? content.symbol->kind : content.type->kinds;
}

bool Store::is_free(Cell cell) const { return symbol(cell) == nullptr && at(cell).type->is_free(); }

Cells Store::leaves(const Cells& cells) const {
  if (cells.size() == 1 && symbol(cells.front()) == nullptr && segments_.empty())
    return {find(cells.front())};
  Cells found;
  Cells pending = cells;
  std::unordered_map<Cell, int> visits;
  while (!pending.empty()) {
    const Cell cell = find(pending.back());
    pending.pop_back();
    const Content& content = cells_[cell];
    if (content.symbol == nullptr) {
      found.push_back(cell);
      for (const Segment& segment : segments_) {
        if (find(segment.front) == cell && ++visits[cell] <= 2) pending.push_back(segment.back);
      }
    } else if (content.symbol->arity != 0 && ++visits[cell] <= 2) {
      for (const Cell argument : arguments(cell)) pending.push_back(argument);
    }
  }
  return found;
}

bool Store::is_ground(Cell cell) const {
  if (symbol(cell) == nullptr) return at(cell).type->is_ground;
  return std::ranges::all_of(leaves({cell}), [&](Cell leaf) { return at(leaf).type->is_ground; });
}

bool Store::has_free(Cell cell) const {
  return std::ranges::any_of(leaves({cell}), [&](Cell leaf) { return is_free(leaf); });
}

/// Reads types off cells, each shared structure once.
class Store::TypeReader {
 public:
  TypeReader(const Store& store, Cells sorted_leaves)
      : store_(&store), leaves_(std::move(sorted_leaves)) {}

  Type read(Cell cell, int depth = 0) {
    cell = store_->find(cell);
    Types& types = *store_->types_;
    const Content& content = store_->cells_[cell];
    if (content.symbol == nullptr) {
      if (!content.type->has_free) return content.type;
      const bool is_alone = std::ranges::equal_range(leaves_, cell).size() == 1;
      return is_alone ? content.type : types.loosen(content.type);
    }
    if (const auto found = known_.find(cell); found != known_.end()) return found->second;
    if (depth > 2 * max_depth) return types.open(content.symbol->kind, store_->is_ground(cell));
    std::vector<Type> arguments;
    for (const Cell part : store_->arguments(cell)) arguments.push_back(read(part, depth + 1));
    return known_[cell] = types.term(content.symbol, std::move(arguments));
  }

 private:
  const Store* store_;
  Cells leaves_;
  std::map<Cell, Type> known_;
};

Type Store::type_of(Cell cell) const { return TypeReader(*this, {}).read(cell); }

std::vector<Type> Store::pattern(const Cells& cells) const {
  Cells all = leaves(cells);
  std::ranges::sort(all);
  TypeReader reader(*this, std::move(all));
  std::vector<Type> types;
  for (const Cell cell : cells) types.push_back(reader.read(cell));
  return types;
}

Value Store::value_of(Cell cell, int depth) const {
  const Content& content = at(cell);
  if (content.symbol != nullptr && content.symbol->arity == 0) return values_->term(content.symbol);
  if (content.value != nullptr) return content.value;
  if (content.symbol == nullptr || depth > max_value_depth) return values_->fresh(type_of(cell));
  std::vector<Value> parts;
  for (const Cell argument : arguments(cell)) parts.push_back(value_of(argument, depth + 1));
  return values_->term(content.symbol, std::move(parts));
}

Type Store::segment_between(Cell front, Cell back) const {
  Type element = types_->none();
  back = find(back);
  for (std::size_t steps = 0; steps <= size(); ++steps) {
    front = find(front);
    if (front == back) return element;
    const auto segment =
        std::ranges::find(segments_, front, [&](const Segment& s) { return find(s.front); });
    if (symbol(front) == types_->symbols.cons) {
      const Cells parts = arguments(front);
      element = types_->join(element, type_of(parts[0]));
      front = parts[1];
    } else if (segment != segments_.end()) {
      element = types_->join(element, segment->element);
      front = segment->back;
    } else {
      break;
    }
  }
  return nullptr;
}

}  // namespace hornc::detail::analysis::check
