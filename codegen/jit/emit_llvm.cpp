#include "codegen/jit/emit_llvm.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/Analysis/InstSimplifyFolder.h>
#include <llvm/IR/Module.h>

#include <cstddef>

#include <type_traits>

#include "codegen/jit/word_emitter.h"
#include "codegen/kernel/table_set.h"

namespace vsim::codegen {
namespace {

using llvm::Value;

/// A value in whichever forms have been needed so far. `code` is 64 bits wide, like the planes.
struct Held {
  Planes planes;
  Value* code = nullptr;
};

class KernelEmitter {
 public:
  KernelEmitter(const KernelData& data, llvm::Module& module, const std::string& name)
      : data_(data), b_(module.getContext(), llvm::InstSimplifyFolder(module.getDataLayout())), words_(b_) {
    auto* type =
        llvm::FunctionType::get(b_.getVoidTy(), {b_.getPtrTy(), b_.getPtrTy(), b_.getPtrTy()}, false);
    function_ = llvm::Function::Create(type, llvm::Function::ExternalLinkage, name, module);
    function_->setDoesNotThrow();
    b_.SetInsertPoint(llvm::BasicBlock::Create(module.getContext(), "", function_));
    tables_ = b_.CreateLoad(b_.getPtrTy(), offset(frame(), offsetof(KernelFrame, tables)));
  }

  void emit(Kernel kernel) {
    for (std::size_t at = 0; at < kernel.size(); ++at) {
      const Op& op = kernel[at];
      const std::optional<Held> result = compute(op);
      if (!result) {
        interpret(op, at);
        continue;
      }
      held_[op.output] = *result;
      if (op.output >= data_.scratch_end) write_back({op.output, yields_word(op.kind)});
    }
    b_.CreateRetVoid();
  }

 private:
  Value* frame() { return function_->getArg(1); }
  Value* offset(Value* base, std::uint64_t bytes) {
    return b_.CreateConstInBoundsGEP1_64(b_.getInt8Ty(), base, bytes);
  }
  Value* address(Slot slot) { return offset(function_->getArg(0), slot); }
  Value* load_code(Value* at) { return b_.CreateZExt(b_.CreateLoad(b_.getInt8Ty(), at), b_.getInt64Ty()); }
  Planes load_word(Value* at) {
    return {b_.CreateLoad(b_.getInt64Ty(), at),
            b_.CreateLoad(b_.getInt64Ty(), offset(at, offsetof(ir::Word, unknown)))};
  }

  /// Values from outside are loaded afresh at each use: keeping them would only mean spilling them.
  Held fetch(Place place) {
    if (const auto known = held_.find(place.slot); known != held_.end()) return known->second;
    if (place.slot < data_.constants.size()) return {words_.constant(read(data_.constants.data(), place))};
    return place.holds_word ? Held{load_word(address(place.slot))}
                            : Held{.code = load_code(address(place.slot))};
  }

  Planes planes_of(Place place) {
    const Held held = fetch(place);
    if (held.planes.value != nullptr) return held.planes;
    return {b_.CreateAnd(held.code, 1), b_.CreateLShr(held.code, 4)};
  }

  Value* code_of(Slot slot) {
    const Held held = fetch({slot, false});
    return held.code != nullptr ? held.code
                                : b_.CreateOr(held.planes.value, b_.CreateShl(held.planes.unknown, 4));
  }

  Value* is_one(Slot slot) {
    const Held held = fetch({slot, false});
    return held.code != nullptr ? b_.CreateICmpEQ(held.code, words_.number(1)) : words_.is_one(held.planes);
  }

  void write_back(Place place) {
    if (!place.holds_word) {
      b_.CreateStore(b_.CreateTrunc(code_of(place.slot), b_.getInt8Ty()), address(place.slot));
      return;
    }
    const Planes planes = planes_of(place);
    b_.CreateStore(planes.value, address(place.slot));
    b_.CreateStore(planes.unknown, address(place.slot + offsetof(ir::Word, unknown)));
  }

  Held look_up(const Op& op) {
    if (op.attribute == TableSet::identity()) return fetch({op.inputs[0], false});
    Value* entry = words_.number(0);
    for (unsigned pin = op.input_count; pin-- > 0;)
      entry = b_.CreateAdd(b_.CreateShl(entry, 1), code_of(op.inputs[pin]));
    return {.code = load_code(
                b_.CreateInBoundsGEP(b_.getInt8Ty(), offset(tables_, op.attribute * sizeof(Table)), entry))};
  }

  Planes read_memory(const MemoryCopy& memory, Planes where) {
    Value* valid = b_.CreateAnd(b_.CreateICmpULT(where.value, words_.number(memory.shape.size)),
                                b_.CreateNot(words_.any(where.unknown)));
    Value* bytes =
        b_.CreateMul(b_.CreateSelect(valid, where.value, words_.number(0)), words_.number(sizeof(ir::Word)));
    const Planes word = load_word(b_.CreateInBoundsGEP(b_.getInt8Ty(), address(memory.place), bytes));
    return words_.choose(valid, word, words_.constant(ir::Word::all_x(memory.shape.width)));
  }

  std::optional<Held> compute(const Op& op) {
    const auto word = [&](unsigned pin) { return planes_of({op.inputs[pin], true}); };
    switch (op.kind) {
      case OpKind::Lut: return look_up(op);
      case OpKind::Select: return Held{words_.choose(is_one(op.inputs[0]), word(2), word(1))};
      case OpKind::Latch:
        return Held{words_.choose(is_one(op.inputs[0]), word(1), load_word(address(op.output)))};
      case OpKind::MemoryRead:
        if (!data_.memories[op.attribute].in_arena()) return std::nullopt;
        return Held{read_memory(data_.memories[op.attribute], word(0))};
      default: break;
    }
    std::array<Planes, kLutInputs> inputs{};
    for (unsigned pin = 0; pin < op.input_count; ++pin)
      inputs[pin] = planes_of({op.inputs[pin], !takes_code(op.kind, pin)});
    const std::optional<Planes> result = words_.emit(op, inputs);
    return result ? std::optional(Held{*result}) : std::nullopt;
  }

  void interpret(const Op& op, std::size_t position) {
    for (unsigned pin = 0; pin < op.input_count; ++pin) {
      const Slot slot = op.inputs[pin];
      if (slot < data_.scratch_end && held_.contains(slot)) write_back({slot, !takes_code(op.kind, pin)});
    }
    auto* type = llvm::FunctionType::get(b_.getVoidTy(), {b_.getPtrTy(), b_.getPtrTy()}, false);
    Value* callee = b_.CreateLoad(b_.getPtrTy(), offset(frame(), offsetof(KernelFrame, interpret_one)));
    b_.CreateCall(type, callee, {offset(function_->getArg(2), position * sizeof(Op)), frame()});
  }

  const KernelData& data_;
  llvm::IRBuilder<llvm::InstSimplifyFolder> b_;
  WordEmitter words_;
  llvm::Function* function_ = nullptr;
  Value* tables_ = nullptr;
  llvm::DenseMap<Slot, Held> held_;
};

template <class T>
void append(std::string& text, const T& plain) {
  static_assert(std::has_unique_object_representations_v<T>, "padding would make equal kernels differ");
  text.append(reinterpret_cast<const char*>(&plain), sizeof plain);
}

}  // namespace

void emit_llvm(Kernel kernel, const KernelData& data, llvm::Module& module, const std::string& name) {
  KernelEmitter(data, module, name).emit(kernel);
}

std::string fingerprint(Kernel kernel, const KernelData& data) {
  std::string text;
  append(text, std::array<std::uint64_t, 2>{data.constants.size(), data.scratch_end});
  for (const Op& op : kernel) {
    append(text, op);
    for (unsigned pin = 0; pin < op.input_count; ++pin) {
      const Place input{op.inputs[pin], !takes_code(op.kind, pin)};
      if (input.slot < data.constants.size()) append(text, read(data.constants.data(), input));
    }
    if (op.kind == OpKind::MemoryRead) {
      const MemoryCopy& memory = data.memories[op.attribute];
      append(text, std::array<std::uint64_t, 2>{memory.shape.size, memory.place});
    }
  }
  return text;
}

}  // namespace vsim::codegen
