package justly.bench.micro;

import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.kernel.Layout;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.TearDown;

/** Exploration with each state packed by itself, as in a sparse space. */
public class PackedBenchmark extends PerState {
    private final KnuthFixture bench =
            new KnuthFixture(AMPLE_MEMORY, space -> new Layout(space.radices(), DigitSplit.PACKED));

    @Benchmark
    public long exploration() {
        return bench.sizeOf(bench::explore);
    }

    @TearDown
    public void close() {
        bench.close();
    }
}
