#include "codegen/jit/orc_compiler.h"

#include <llvm/ExecutionEngine/Orc/CompileUtils.h>
#include <llvm/ExecutionEngine/Orc/LLJIT.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/Target/TargetMachine.h>

#include <mutex>
#include <unordered_map>

#include "codegen/jit/emit_llvm.h"
#include "ir/disk_cache.h"
#include "ir/error.h"

namespace vsim::codegen {
namespace {

void check(llvm::Error error) {
  if (error)
    throw ir::RunError("error: cannot compile a kernel: " + llvm::toString(std::move(error)) +
                       "; try --jit off");
}

template <class T>
T checked(llvm::Expected<T> result) {
  check(result.takeError());
  return std::move(*result);
}

void start_llvm() {
  llvm::InitializeNativeTarget();
  llvm::InitializeNativeTargetAsmPrinter();
  // These passes take quadratic time on long straight code, and do nothing for it.
  const llvm::StringMap<llvm::cl::Option*>& options = llvm::cl::getRegisteredOptions();
  for (const auto& [name, value] :
       {std::pair("enable-misched", "false"), std::pair("disable-x86-domain-reassignment", "true")}) {
    if (llvm::cl::Option* option = options.lookup(name)) option->addOccurrence(0, name, value);
  }
}

}  // namespace

struct OrcCompiler::Session {
  std::unique_ptr<llvm::TargetMachine> machine;
  std::unique_ptr<llvm::orc::LLJIT> jit;
  ir::DiskCache cache;
  std::string target;
  std::unordered_map<std::string, NativeKernel> compiled;

  std::string make_object(Kernel kernel, const KernelData& data, const std::string& name) const {
    llvm::LLVMContext context;
    context.setDiscardValueNames(true);
    llvm::Module module(name, context);
    module.setDataLayout(machine->createDataLayout());
    emit_llvm(kernel, data, module, name);
    return checked(llvm::orc::SimpleCompiler(*machine)(module))->getBuffer().str();
  }
};

OrcCompiler::OrcCompiler(bool use_cache) : session_(std::make_unique<Session>()) {
  static std::once_flag started;
  std::call_once(started, start_llvm);
  auto host = checked(llvm::orc::JITTargetMachineBuilder::detectHost());
  host.setCodeGenOptLevel(llvm::CodeGenOptLevel::Less);
  host.setCodeModel(llvm::CodeModel::Small).setRelocationModel(llvm::Reloc::PIC_);
  session_->machine = checked(host.createTargetMachine());
  session_->target = LLVM_VERSION_STRING " " + host.getTargetTriple().str() + " " + host.getCPU() + " " +
                     host.getFeatures().getString();
  session_->jit = checked(llvm::orc::LLJITBuilder()
                              .setJITTargetMachineBuilder(std::move(host))
                              .setPlatformSetUp(llvm::orc::setUpInactivePlatform)
                              .create());
  if (use_cache) session_->cache = ir::DiskCache::of_user();
}

OrcCompiler::~OrcCompiler() = default;

NativeKernel OrcCompiler::compile(Kernel kernel, const KernelData& data, bool only_if_cached) {
  const std::string key =
      ir::content_key({"kernel " VSIM_EMITTER_HASH, session_->target, fingerprint(kernel, data)});
  NativeKernel& native = session_->compiled[key];
  if (native != nullptr) return native;

  const std::string name = "kernel_" + key;
  std::optional<std::string> object = session_->cache.load(key);
  if (!object) {
    if (only_if_cached) return nullptr;
    object = session_->make_object(kernel, data, name);
    session_->cache.store(key, *object);
  }
  check(session_->jit->addObjectFile(llvm::MemoryBuffer::getMemBufferCopy(*object)));
  native = checked(session_->jit->lookup(name)).toPtr<NativeKernel>();
  return native;
}

}  // namespace vsim::codegen
