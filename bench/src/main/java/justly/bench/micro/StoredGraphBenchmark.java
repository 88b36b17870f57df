package justly.bench.micro;

import java.util.List;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.run.TransientJournal;
import justly.engine.internal.structured.ReducedSearch;
import justly.engine.query.FairCycle;
import justly.engine.query.Family;
import justly.engine.query.SpaceSearch;
import justly.engine.space.StateSpace;
import justly.engine.space.Symmetry;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.properties.PropertyQueries;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.TearDown;

/** The search of {@link CycleBenchmark}, on a graph that has been stored. A symmetry without swaps makes the engine store it. */
public class StoredGraphBenchmark extends PerState {
    private final KnuthFixture bench = new KnuthFixture(AMPLE_MEMORY);
    private final StateSpace space = bench.composition.space();
    private final Family<FairCycle> query =
            Family.of(new PropertyQueries(bench.composition, bench.outline).starvation(0, ConcurrencyRelation.T));
    private final TaskContext task = bench.resources.start(new TransientJournal(), bench.resources.local(), null);
    private final SpaceSearch search = new ReducedSearch(task, space, Symmetry.verified(space, 1, List.of()), "knuth");
    private int searches;

    @Benchmark
    public boolean starvation() {
        // A new name each time, or the journal would answer.
        return bench.resources
                .workers()
                .call(() -> search.cycle("search " + searches++, query).isPresent());
    }

    @TearDown
    public void close() {
        task.close();
        bench.close();
    }
}
