package justly.bench.micro;

import java.util.List;
import justly.engine.Engine;
import justly.engine.internal.packed.StateCodec;
import justly.engine.internal.packed.SuccessorTable;
import justly.engine.space.StateSpace;
import justly.engine.space.TransitionSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.TearDown;

/** Exploration of a space of which the engine sees only a successor function. */
public class BlackBoxBenchmark extends PerState {
    private final KnuthFixture bench = new KnuthFixture(AMPLE_MEMORY);
    private final TransitionSystem system = new Opaque(bench.composition.space());
    private final Engine engine = Engine.open(1, AMPLE_MEMORY);

    @Benchmark
    public long exploration() {
        return engine.search(system, search -> search.size().states());
    }

    @TearDown
    public void close() {
        engine.close();
        bench.close();
    }

    private static final class Opaque implements TransitionSystem {
        private final StateCodec codec;
        private final SuccessorTable moves;
        private final long[] initial;

        Opaque(StateSpace space) {
            codec = new StateCodec(space.radices());
            moves = new SuccessorTable(codec, space.moves());
            initial = codec.pack(space.initialState());
        }

        @Override
        public List<long[]> initial() {
            return List.of(initial);
        }

        @Override
        public byte[] digest() {
            return new byte[0];
        }

        @Override
        public Expander expander() {
            var next = new justly.engine.internal.packed.Successors();
            return (state, out) -> {
                next.clear();
                moves.expand(state, 0, next);
                for (int index = 0; index < next.count(); index++) {
                    System.arraycopy(next.words(), index * codec.width(), state, 0, codec.width());
                    out.add(state, next.move(index));
                }
            };
        }
    }
}
