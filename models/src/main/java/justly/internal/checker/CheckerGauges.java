package justly.internal.checker;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import justly.api.Effort;
import justly.api.Progress;
import justly.api.Statistics;
import justly.engine.Engine;
import justly.engine.EngineProgress;
import justly.engine.EngineStatistics;

/** What a checker tells of its work: the engine's figures, and its own. Safe to use from several threads. */
final class CheckerGauges {
    private final Engine engine;
    private final CompilationTime compiling;
    private final AtomicInteger questions = new AtomicInteger();
    private final AtomicInteger questionsDone = new AtomicInteger();
    private final AtomicLong largestSpace = new AtomicLong();
    private volatile boolean waiting;

    CheckerGauges(Engine engine, CompilationTime compiling) {
        this.compiling = compiling;
        this.engine = engine;
    }

    void noteAsked(int count) {
        questions.addAndGet(count);
    }

    /** Says whether all that is left is in the hands of other processes. */
    void noteWaiting(boolean forOthers) {
        waiting = forOthers;
    }

    void noteDone() {
        questionsDone.incrementAndGet();
    }

    void noteSpace(Effort effort) {
        largestSpace.accumulateAndGet(effort.states(), Math::max);
    }

    Progress progress() {
        EngineProgress now = engine.progress();
        return new Progress(
                now.phase().isEmpty() ? idlePhase() : now.phase(),
                now.states(),
                now.visited(),
                now.done(),
                now.total(),
                now.memoryBytes(),
                now.diskBytes(),
                questionsDone.get(),
                questions.get());
    }

    Statistics statistics() {
        EngineStatistics measured = engine.statistics();
        Map<String, Statistics.Distribution> distributions = new TreeMap<>();
        measured.distributions()
                .forEach((name, of) -> distributions.put(
                        name, new Statistics.Distribution(of.count(), of.median(), of.p90(), of.p99(), of.max())));
        return new Statistics(
                measured.phases(),
                largestSpace.get(),
                measured.peakBytes(),
                measured.diskBytesRead(),
                measured.diskBytesWritten(),
                measured.workerLoad(),
                distributions);
    }

    private String idlePhase() {
        return waiting ? "waiting for another process" : compiling.phase();
    }
}
