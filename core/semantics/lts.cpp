#include "semantics/lts.hpp"

namespace racetrack {

Lts::Lts(Setup& setup, Contents& contents) : setup_(&setup), contents_(&contents) {
  std::vector<std::uint32_t> processes(setup.participantCount());
  for (const auto& [participant, process] : setup.session().network) {
    processes[index(participant)] = index(process);
    if (!setup.processes().branches(process).empty())
      initial_.unfinished = setup.participantSets().with(initial_.unfinished, participant);
  }
  initial_.network = Network{setup.processArrays().of(std::move(processes))};

  if (setup.session().queue.empty()) return;
  std::vector<std::vector<Label>> words(setup.channelCount());
  for (const Message& message : setup.session().queue) {
    words[index(setup.channel(message))].push_back(message.label);
  }
  std::vector<std::uint32_t> channels;
  channels.reserve(words.size());
  for (const std::vector<Label>& word : words) channels.push_back(index(contents.of(word)));
  initial_.queue = Queue{setup.channelArrays().of(std::move(channels))};
}

bool Lts::busy(const State& state, Participant participant) const {
  const ProcessId node = process(state, participant);
  if (!setup_->processes().optional(node)) return !setup_->processes().branches(node).empty();
  const auto inputs = setup_->processes().branches(node);
  return std::any_of(inputs.begin(), inputs.end(), [&](const Branch<ProcessId>& input) {
    budget().keepTime();
    return offers(state, {input.by(participant), input.next}) &&
           (content(state.queue, input.peer, participant) != Content{} ||
            (input.action == Action::Detect && crashed(state, input.peer)));
  });
}

std::optional<Participant> Lts::firstBusy(const State& state) const {
  return setup_->participantSets().find(state.unfinished, {}, [&](Participant p) { return busy(state, p); });
}

State Lts::withProcess(State state, Participant participant, ProcessId process) const {
  state.network =
      Network{setup_->processArrays().set(index(state.network), index(participant), index(process))};
  SharedSets<Participant>& sets = setup_->participantSets();
  const bool finishes = setup_->processes().branches(process).empty();
  if (finishes == sets.contains(state.unfinished, participant))
    state.unfinished =
        finishes ? sets.without(state.unfinished, participant) : sets.with(state.unfinished, participant);
  return state;
}

State Lts::withCount(State state, std::uint32_t counter, std::uint32_t count) const {
  state.network =
      Network{setup_->processArrays().set(index(state.network), setup_->cellOfCounter(counter), count)};
  return state;
}

State Lts::withHeard(State state, Channel channel, bool heard) const {
  if (setup_->modelling().keepsSets)
    state.network =
        Network{setup_->processArrays().set(index(state.network), setup_->cellOf(channel), heard ? 1 : 0)};
  return state;
}

std::vector<Channel> Lts::occupied(Queue queue) const {
  std::vector<Channel> channels;
  setup_->channelArrays().every(index(queue), [&](std::uint32_t channel, std::uint32_t) {
    budget().keepTime();
    channels.push_back(Channel{channel});
    return true;
  });
  return channels;
}

Message Lts::head(Queue queue, Channel channel) const {
  const auto [receiver, sender] = setup_->ends(channel);
  return {sender, contents_->head(content(queue, channel), 0), receiver};
}

bool Lts::ready(Queue queue, const Message& message) const {
  const Content held = content(queue, message.sender, message.receiver);
  for (std::uint32_t i = 0; i < contents_->headCount(held); ++i) {
    if (contents_->head(held, i) == message.label) return true;
  }
  return false;
}

Queue Lts::after(Queue queue, const Communication& step) const {
  const Message message = step.message();
  const Channel channel = setup_->channel(message);
  const Content held = content(queue, channel);
  return withContent(queue, channel,
                     step.sends() ? contents_->push(held, step.label) : contents_->pop(held, step.label));
}

bool Lts::includes(const State& larger, const State& smaller) const {
  const auto included = [&](std::uint32_t, std::uint32_t outer, std::uint32_t inner) {
    return contents_->includes(Content{outer}, Content{inner});
  };
  return larger.network == smaller.network && larger.unfinished == smaller.unfinished &&
         setup_->channelArrays().everyDifference(index(larger.queue), index(smaller.queue), included);
}

void Lts::addMoves(const State& state, Participant player, std::vector<Move>& moves) const {
  forEachMove(state, player, [&](const Communication& step, ProcessId next) {
    moves.push_back({step, next});
  });
}

bool Lts::isLive(const State& state, const Communication& step) const {
  if (step.reads()) return ready(state.queue, step.message());
  if (step.action != Action::Detect) return step.action != Action::Overlook;
  return crashed(state, step.peer) && contents_->mayBeEmpty(content(state.queue, step.peer, step.player));
}

bool Lts::enabled(const State& state, Participant player) const {
  bool any = !outputs(state, player).empty();
  if (!any) forEachMove(state, player, [&](auto, auto) { any = true; });
  return any;
}

std::vector<Move> Lts::failures(const State& state, Participant player) const {
  std::vector<Move> all;
  for (const auto& output : outputs(state, player)) {
    if (setup_->modelling().canLose(player, output.peer))
      all.push_back({{player, Action::Lose, output.peer, output.label}, output.next});
  }
  if (setup_->modelling().canCrash(player) && !finished(state, player))
    all.push_back({{player, Action::Crash}, crashedProcess()});
  return all;
}

std::vector<Move> Lts::failures(const State& state) const {
  std::vector<Move> all;
  if (!setup_->modelling().isModel) return all;
  for (const Participant player : unfinished(state)) {
    for (const Move& failure : failures(state, player)) all.push_back(failure);
  }
  return all;
}

std::vector<Move> Lts::moves(const State& state, Participant player) const {
  std::vector<Move> own;
  addMoves(state, player, own);
  return own;
}

std::vector<Move> Lts::moves(const State& state) const {
  std::vector<Move> all;
  for (const Participant player : unfinished(state)) addMoves(state, player, all);
  return all;
}

State Lts::after(const State& state, const Move& move) const {
  budget().tick();
  State next = withProcess(state, move.step.player, move.next);
  if (!setup_->isPlain()) return afterInModel(next, move);
  next.queue = after(state.queue, move.step);
  return next;
}

State Lts::afterInModel(State state, const Move& move) const {
  const Communication& step = move.step;
  if (step.reads() || (step.sends() && !crashed(state, step.peer))) state.queue = after(state.queue, step);
  // Over sets, only the empty word lets a crash be seen.
  if (step.action == Action::Detect)
    state.queue = withContent(state.queue, setup_->channel(step.peer, step.player), Content{});
  if (step.action == Action::Crash) {
    for (const Channel channel : occupied(state.queue)) {
      if (setup_->ends(channel).receiver == step.player)
        state.queue = withContent(state.queue, channel, Content{});
    }
  }
  const std::vector<Counter>& counters = setup_->modelling().counters;
  for (std::uint32_t counter = 0; counter < counters.size(); ++counter) {
    if (counters[counter].counts(step))
      state = withCount(state, counter, counters[counter].after(count(state, counter)));
  }
  const Hearing hearing = hearingOf(move);
  if (hearing == Hearing::HearsFirst) {
    for (const Channel channel : setup_->channelsTo(step.player)) state = withHeard(state, channel, false);
  }
  if (hearing >= Hearing::Hears) state = withHeard(state, setup_->channel(step.message()), true);
  return state;
}

std::optional<State> Lts::take(const State& state, const Communication& step) const {
  if (step.fails()) {
    for (const Move& failure : failures(state, step.player)) {
      if (failure.step == step) return after(state, failure);
    }
    return std::nullopt;
  }
  const auto* branch = setup_->processes().find(process(state, step.player), step);
  if (branch == nullptr || !isLive(state, step) || !offers(state, {step, branch->next})) return std::nullopt;
  return after(state, Move{step, branch->next});
}

std::optional<State> Lts::replay(State state, std::span<const Communication> trace) const {
  for (const Communication& step : trace) {
    const std::optional<State> next = take(state, step);
    if (!next) return std::nullopt;
    state = *next;
  }
  return state;
}

}  // namespace racetrack
