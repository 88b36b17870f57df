package justly.bench.micro;

import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import justly.engine.Engine;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.TransitionSystem;
import justly.engine.space.Values;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.TearDown;

/** The deepest and narrowest of spaces, one counter, beside the least that any search of it must do. */
@OperationsPerInvocation(CounterBenchmark.VALUES)
public class CounterBenchmark extends PerState {
    static final int VALUES = 1 << 24;

    private final Engine engine = Engine.open(1, AMPLE_MEMORY);
    private final StateSpace counter = new StateSpace(
            List.of(VALUES), List.of(0), List.of(Move.of(new Shift(0, Values.where(VALUES - 1, value -> true), 1))));

    @Benchmark
    public long plainLoop() {
        LongOpenHashSet seen = LongOpenHashSet.of(0);
        LongArrayFIFOQueue queue = new LongArrayFIFOQueue();
        queue.enqueue(0);
        while (!queue.isEmpty()) {
            long next = queue.dequeueLong() + 1;
            if (next < VALUES && seen.add(next)) {
                queue.enqueue(next);
            }
        }
        return seen.size();
    }

    @Benchmark
    public long digit() {
        return engine.explore(counter).states();
    }

    @Benchmark
    public long blackBox() {
        return engine.search(new Counter(), search -> search.size().states());
    }

    @TearDown
    public void close() {
        engine.close();
    }

    private static final class Counter implements TransitionSystem {
        @Override
        public List<long[]> initial() {
            return List.of(new long[] {0});
        }

        @Override
        public byte[] digest() {
            return new byte[0];
        }

        @Override
        public Expander expander() {
            return (state, out) -> {
                if (++state[0] < VALUES) {
                    out.add(state, 0);
                }
            };
        }
    }
}
