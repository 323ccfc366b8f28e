// What a cluster does at a committed cut: take in LPs, give them away, and write them down.
#include "runtime/timewarp/cluster.h"

namespace vsim::runtime {

void Cluster::populate() {
  Model& model = rank_.model;
  homes_.resize(model.lp_count());
  std::vector<LpId> own;
  for (std::uint32_t lp = 0; lp < homes_.size(); ++lp) {
    homes_[lp].worker = model.irreversible(LpId{lp}) ? 0 : model.initial_worker(LpId{lp}, rank_.workers);
    if (homes_[lp].worker >= rank_.workers) throw std::logic_error("the model put an LP on no worker");
    if (homes_[lp].worker == post_.self()) own.push_back(LpId{lp});
  }
  add_slots(static_cast<std::uint32_t>(own.size()));
  for (const LpId lp : own) {
    rank_.processes[index(lp)] = model.create(lp);
    adopt(lp, 0);
  }
  if (rank_.options.checkpoint.restore.empty()) return;
  read_checkpoint(rank_.options.checkpoint.restore, model.lp_count(), [&](const LpImage& image) {
    if (homes_[index(image.lp)].worker != post_.self()) return;
    rank_.processes[index(image.lp)]->load(image.state);
    receive_image(image);
  });
}

/// The lowest of them is taken first, so that the first LPs of the model win ties in the queue.
void Cluster::add_slots(std::uint32_t count) {
  const auto slots = static_cast<std::uint32_t>(lps_.size() + count);
  for (std::uint32_t slot = slots; slot-- > lps_.size();) free_slots_.push_back(slot);
  lps_.resize(slots);
  queue_.grow(slots);
  oldest_steps_.grow(slots);
  meter_.grow(slots);
  if (rank_.options.scheduler == Scheduler::UsefulWork) useful_work_.resize(slots);
}

void Cluster::adopt(LpId lp, std::uint64_t total_work) {
  if (free_slots_.empty()) add_slots(1);
  const std::uint32_t slot = free_slots_.back();
  free_slots_.pop_back();
  lps_[slot] = {
      .process = rank_.processes[index(lp)].get(), .id = lp, .irreversible = rank_.model.irreversible(lp)};
  homes_[index(lp)] = {post_.self(), slot};
  meter_.reset(slot, total_work);
  if (!useful_work_.empty()) useful_work_[slot] = {};
  reschedule(slot);
}

/// The messages of an image are committed. No rb-message can name them, since each is for steps after the
/// cut.
void Cluster::receive_image(const LpImage& image) {
  image.for_each_message([&](const VirtualTime& at, const Message& message) {
    deliver({message.source, image.lp, at, VirtualTime{}}, message.payload);
  });
  reschedule(homes_[index(image.lp)].slot);
}

void Cluster::write_image(ByteBuffer& out, const Lp& lp, bool with_state) const {
  LpImageWriter image(out, lp.id, with_state ? lp.process : nullptr);
  lp.inputs.write(image);
  image.finish();
}

void Cluster::emigrate(const Transfer& transfer, std::uint64_t seed) {
  std::vector<LpLoad> loads;
  for (std::uint32_t slot = 0; slot < lps_.size(); ++slot) {
    if (lps_[slot].process == nullptr) continue;
    loads.push_back({slot, !lps_[slot].irreversible, static_cast<double>(meter_.recent_work(slot)),
                     meter_.messages(slot, transfer.receiver)});
  }
  meter_.age_messages();
  const bool leaves_rank = !rank_.holds(transfer.receiver);
  ByteBuffer image;
  for (const std::uint32_t slot : pick_lps(std::move(loads), transfer, seed)) {
    Lp& lp = lps_[slot];
    image.clear();
    image.put(meter_.total_work(slot));
    write_image(image, lp, leaves_rank);
    post_.broadcast(packet::Move{lp.id, transfer.receiver});
    post_.send(transfer.receiver, packet::Immigrant{}, image.bytes());
    if (leaves_rank) rank_.processes[index(lp.id)].reset();
    lp.inputs.clear(pool_);
    lp.process = nullptr;
    queue_.set(slot, kNever);
    free_slots_.push_back(slot);
    ++counters_.migrations;
  }
}

void Cluster::immigrate(std::uint32_t from, Bytes bytes) {
  ByteReader in(bytes);
  const auto total_work = in.get<std::uint64_t>();
  const LpImage image = LpImage::read(in);
  if (!rank_.holds(from)) {
    rank_.processes[index(image.lp)] = rank_.model.create(image.lp);
    rank_.processes[index(image.lp)]->load(image.state);
  }
  adopt(image.lp, total_work);
  receive_image(image);
}

void Cluster::write_images(ByteBuffer& out) const {
  for (const Lp& lp : lps_)
    if (lp.process != nullptr) write_image(out, lp, true);
}

bool Cluster::is_at_rest() const {
  return std::ranges::all_of(lps_, [](const Lp& lp) {
    if (lp.process == nullptr) return true;
    return lp.inputs.next_time() == kNever && (lp.irreversible || lp.process->next_time() == kNever);
  });
}

void Cluster::write_results(ByteBuffer& out, Ending ending) const {
  ByteBuffer summary;
  for (std::uint32_t slot = 0; slot < lps_.size(); ++slot) {
    const Lp& lp = lps_[slot];
    if (lp.process == nullptr) continue;
    summary.clear();
    if (ending == Ending::AtRest)
      rank_.model.hand_over(lp.id, *lp.process, summary);
    else
      rank_.model.summarize(lp.id, *lp.process, summary);
    out.put(packet::LpResult{index(lp.id), meter_.total_work(slot)});
    packet::append_counted(out, summary.bytes());
  }
}

}  // namespace vsim::runtime
