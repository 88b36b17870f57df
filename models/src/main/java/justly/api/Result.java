package justly.api;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The answers for one algorithm under one memory model.
 *
 * @param properties an outcome for each property asked, in the order of {@link Property}
 * @param fault a reachable fault; null if none was found, or if mutual exclusion fails
 * @param stopped why some outcome is {@link Status#UNKNOWN}, or is a violation without the trace that was asked for, such
 *     as "the time limit was reached"; otherwise null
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

    /**
     * The verdicts that the outcomes do not rule out, in the order of {@link Verdict}: one if it is decided, several if
     * it is {@link Verdict#INCONCLUSIVE}, which is never among them, and none if there is no {@link #verdict}.
     */
    public Set<Verdict> possibleVerdicts() {
        Set<Verdict> possible = EnumSet.noneOf(Verdict.class);
        verdict().ifPresent(possible::add);
        if (possible.remove(Verdict.INCONCLUSIVE)) {
            // Whatever proves exclusion also finds a fault or rules one out.
            if (status(Property.MUTUAL_EXCLUSION) != Status.HOLDS) {
                possible.addAll(Set.of(Verdict.NOT_EXCLUSIVE, Verdict.FAULTY));
            }
            if (fault == null) {
                possible.addAll(possibleIfSafe());
            }
        }
        return Collections.unmodifiableSet(possible);
    }

    /** A deadlock starves some thread, so either outcome of liveness can tell of the other. */
    private Set<Verdict> possibleIfSafe() {
        Status deadlock = status(Property.DEADLOCK_FREEDOM);
        Status starvation = status(Property.STARVATION_FREEDOM);
        if (deadlock == Status.VIOLATED) {
            return Set.of(Verdict.ONLY_EXCLUSIVE);
        }
        if (starvation == Status.HOLDS) {
            return Set.of(Verdict.STARVATION_FREE);
        }
        Set<Verdict> possible = EnumSet.of(Verdict.DEADLOCK_FREE);
        if (deadlock != Status.HOLDS) {
            possible.add(Verdict.ONLY_EXCLUSIVE);
        }
        if (starvation != Status.VIOLATED) {
            possible.add(Verdict.STARVATION_FREE);
        }
        return possible;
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
