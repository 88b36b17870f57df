package justly.bench.micro;

import justly.engine.internal.run.TaskContext;
import justly.engine.internal.run.TransientJournal;
import justly.engine.internal.structured.UnreducedSearch;
import justly.engine.query.FairCycle;
import justly.engine.query.Family;
import justly.engine.query.SpaceSearch;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.properties.PropertyQueries;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.TearDown;

/** The search for a fair cycle on which thread 0 is trying. There is none, so the search runs to its end. */
public class CycleBenchmark extends PerState {
    private final KnuthFixture bench = new KnuthFixture(AMPLE_MEMORY);
    private final Family<FairCycle> query =
            Family.of(new PropertyQueries(bench.composition, bench.outline).starvation(0, ConcurrencyRelation.T));
    private final TaskContext task = bench.resources.start(new TransientJournal(), bench.resources.local(), null);
    private final SpaceSearch search = new UnreducedSearch(task, bench.composition.space(), "knuth", true);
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
