package example;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import justly.engine.Engine;
import justly.engine.query.Condition;
import justly.engine.query.Execution;
import justly.engine.query.FairCycle;
import justly.engine.query.Family;
import justly.engine.query.SpaceSearch;
import justly.engine.query.StreettPair;
import justly.engine.space.TransitionSystem;

/** A black box: a sender repeats each of three messages over a channel that holds two, and may lose any. */
public final class LossyChannel implements TransitionSystem {
    static final int SEND = 0;
    static final int LOSE = 1;
    static final int DELIVER = 2;

    // A state is the number of messages that have arrived, and then those in the channel.
    @Override
    public List<long[]> initial() {
        return List.of(new long[] {0});
    }

    @Override
    public Expander expander() {
        return (state, out) -> {
            if (state[0] < 3 && state.length < 3) {
                long[] sent = Arrays.copyOf(state, state.length + 1);
                sent[state.length] = state[0];
                out.add(sent, SEND);
            }
            if (state.length > 1) {
                long[] rest = Arrays.copyOfRange(state, 1, state.length);
                rest[0] = state[0];
                out.add(rest, LOSE);
                rest[0] += state[1] == state[0] ? 1 : 0;
                out.add(rest, DELIVER);
            }
        };
    }

    @Override
    public byte[] digest() {
        return new byte[] {1};
    }

    public static void main(String[] args) {
        try (Engine engine = Engine.open(2)) {
            engine.search(new LossyChannel(), LossyChannel::ask).forEach(System.out::println);
        }
    }

    static List<Object> ask(SpaceSearch search) {
        Condition done = state -> state[0] == 3;
        boolean canFinish = search.reaches("done", done); // true
        Execution shortest = search.pathTo("done", done); // send and deliver, three times

        Condition waiting = state -> state[0] < 3;
        FairCycle any = new FairCycle(waiting, label -> true, List.of(), List.of());
        Optional<Execution> stall = // send and lose, for ever
                search.cycle("any", Family.of(any)).map(found -> found.execution().get());

        StreettPair getsThrough = new StreettPair(label -> label == SEND, label -> label == DELIVER);
        FairCycle fair = new FairCycle(waiting, label -> true, List.of(), List.of(getsThrough));
        boolean stallsFairly = search.cycle("fair", Family.of(fair)).isPresent(); // false
        return List.of(canFinish, shortest, stall.orElseThrow(), stallsFairly);
    }
}
