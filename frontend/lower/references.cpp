#include "frontend/lower/references.h"

namespace vsim::frontend::lowering {

ModuleItem follow(const ir::Hierarchy& hierarchy, ModuleItem item, std::uint32_t reference) {
  if (reference == ir::kNone) return item;
  const ir::Reference& way = hierarchy.modules[item.module].references[reference];
  std::uint32_t module = way.root == ir::kNone ? item.module : index(hierarchy.roots[way.root]);
  for (const std::uint32_t step : way.path) module = index(hierarchy.modules[module].instances[step].module);
  return {module, way.target};
}

InstanceItem follow(const ir::Hierarchy& hierarchy, const ir::NameTable& names, InstanceItem item,
                    std::uint32_t reference) {
  if (reference == ir::kNone) return item;
  const ir::Reference& way = hierarchy.modules[names.instances[item.instance].module].references[reference];
  std::uint32_t instance = way.root == ir::kNone ? item.instance : names.instances[0].first_child + way.root;
  for (const std::uint32_t step : way.path) instance = names.instances[instance].first_child + step;
  return {instance, way.target};
}

}  // namespace vsim::frontend::lowering
