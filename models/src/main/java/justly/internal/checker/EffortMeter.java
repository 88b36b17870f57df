package justly.internal.checker;

import java.util.OptionalDouble;
import justly.api.Effort;
import justly.engine.Task;
import justly.engine.search.SpaceSize;
import justly.engine.search.Traffic;
import justly.internal.proof.Prover;
import org.jspecify.annotations.Nullable;

/** The time and the traffic that the work on one memory has taken. */
final class EffortMeter {
    private final Task task;
    private long nanos;
    private @Nullable Traffic traffic;

    EffortMeter(Task task) {
        this.task = task;
    }

    /** The same prover, whose steps are charged here. */
    Prover charging(Prover prover) {
        return new Prover() {
            @Override
            public OptionalDouble cost() {
                return prover.cost();
            }

            @Override
            public void run() {
                charge(prover::run);
            }
        };
    }

    void charge(Runnable work) {
        long start = System.nanoTime();
        Traffic before = task.traffic();
        try {
            work.run();
        } finally {
            Traffic after = task.traffic();
            if (before != null && after != null) {
                traffic = traffic == null ? after.minus(before) : traffic.plus(after.minus(before));
            }
            nanos += System.nanoTime() - start;
        }
    }

    Effort effort(SpaceSize size) {
        Effort.Spark spark = traffic == null ? null : new Effort.Spark(traffic.rounds(), traffic.bytes());
        return new Effort(size.states(), size.transitions(), nanos / 1e9, task.resumed(), false, spark);
    }
}
