package justly.api;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The answers for one algorithm under one memory model.
 *
 * @param properties an outcome for each property asked, in the order of {@link Property}
 * @param fault a reachable fault; null if none was found, or if mutual exclusion fails
 * @param stopped why some outcome is {@link Status#UNKNOWN}, such as "the time limit was reached"; otherwise null
 */
public record Result(
        Algorithm algorithm,
        MemoryModel model,
        Map<Property, Outcome> properties,
        @Nullable Fault fault,
        Effort effort,
        @Nullable String stopped,
        Coverage coverage) {
    public Result {
        properties = Collections.unmodifiableMap(new TreeMap<>(properties));
    }

    /** A result that rests on no bound. */
    public Result(
            Algorithm algorithm,
            MemoryModel model,
            Map<Property, Outcome> properties,
            @Nullable Fault fault,
            Effort effort,
            @Nullable String stopped) {
        this(algorithm, model, properties, fault, effort, stopped, Coverage.NONE);
    }

    /** The status of a property; {@link Status#SKIPPED} if it was not asked. */
    public Status status(Property property) {
        Outcome outcome = properties.get(property);
        return outcome == null ? Status.SKIPPED : outcome.status();
    }

    /** The name of the method by which a property holds, such as "pairs"; empty if it does not hold. */
    public Optional<String> method(Property property) {
        if (status(property) != Status.HOLDS) {
            return Optional.empty();
        }
        return Optional.ofNullable(coverage.otherMethods().get(property))
                .or(() -> Optional.ofNullable(coverage.method()).map(Method::id));
    }

    /** The kind of reason that {@link #stopped} gives; null if it gives none. */
    public @Nullable StopCause stopCause() {
        if (stopped == null) {
            return null;
        }
        return coverage.beyondMethod() ? StopCause.METHOD : StopCause.LIMIT;
    }

    /** The verdict, if the three default properties were asked. */
    public Optional<Verdict> verdict() {
        return properties.keySet().containsAll(Property.defaults()) ? Optional.of(summary()) : Optional.empty();
    }

    private Verdict summary() {
        Status exclusion = status(Property.MUTUAL_EXCLUSION);
        Status deadlock = status(Property.DEADLOCK_FREEDOM);
        Status starvation = status(Property.STARVATION_FREEDOM);
        if (exclusion == Status.VIOLATED) {
            return Verdict.NOT_EXCLUSIVE;
        }
        if (exclusion == Status.UNKNOWN) {
            return Verdict.INCONCLUSIVE;
        }
        if (fault != null) {
            return Verdict.FAULTY;
        }
        if (deadlock == Status.VIOLATED) {
            return Verdict.ONLY_EXCLUSIVE;
        }
        if (starvation == Status.HOLDS) {
            return Verdict.STARVATION_FREE;
        }
        return deadlock == Status.HOLDS && starvation == Status.VIOLATED ? Verdict.DEADLOCK_FREE : Verdict.INCONCLUSIVE;
    }
}
