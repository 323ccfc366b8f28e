#include "frontend/syntax/type_names.h"

namespace vsim::frontend {

bool TypeNames::package_has(Name package, Name name) const {
  if (package.text() == "$unit") return contains(name);
  const auto types = packages_.find(package);
  return types != packages_.end() && types->second.contains(name);
}

void TypeNames::declare(Name name) {
  undo_.push_back({name, contains(name)});
  if (name.id() >= is_type_.size()) is_type_.resize(name.id() + 1);
  is_type_[name.id()] = true;
}

void TypeNames::hide(Name name) {
  if (!contains(name)) return;
  undo_.push_back({name, true});
  is_type_[name.id()] = false;
}

void TypeNames::import(Name package, Name name) {
  for (const Name type : packages_[package]) {
    if ((!name || type == name) && !contains(type)) declare(type);
  }
}

void TypeNames::close_scope() {
  for (; undo_.size() > scope_starts_.back(); undo_.pop_back())
    is_type_[undo_.back().name.id()] = undo_.back().was_type;
  scope_starts_.pop_back();
}

void TypeNames::export_scope(Name package) {
  std::unordered_set<Name>& types = packages_[package];
  for (std::size_t i = scope_starts_.back(); i < undo_.size(); ++i) {
    if (contains(undo_[i].name)) types.insert(undo_[i].name);
  }
}

}  // namespace vsim::frontend
