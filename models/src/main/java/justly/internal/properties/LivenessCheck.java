package justly.internal.properties;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Status;
import justly.engine.query.Finding;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.Program;
import justly.internal.proof.Findings;
import justly.internal.proof.Knowledge;
import org.jspecify.annotations.Nullable;

/** Deadlock freedom, starvation freedom and completion under several concurrency relations at once. Most answers follow from others. */
final class LivenessCheck {
    private final Knowledge known;
    private final Findings findings;
    private final SearchScope scope;

    /** What this scope is free of. That is a proof only if it has all the threads. */
    private final Findings inScope;

    private final Map<ConcurrencyRelation, Finding> stuck = new EnumMap<>(ConcurrencyRelation.class);
    private final Map<ConcurrencyRelation, Finding> starving = new EnumMap<>(ConcurrencyRelation.class);

    private final Map<ConcurrencyRelation, Finding> hanging = new EnumMap<>(ConcurrencyRelation.class);

    private record Violation(Property property, ConcurrencyRelation relation, Finding finding) {}

    private LivenessCheck(Knowledge known, SearchScope scope, Findings inScope) {
        this.known = known;
        this.findings = known.findings();
        this.scope = scope;
        this.inScope = inScope;
    }

    /** Looks for violations among some of the threads. Finding none proves nothing. */
    static void probe(Knowledge known, SearchScope scope) {
        if (hasJustRuns(scope)) {
            new LivenessCheck(known, scope, new Findings()).search();
        }
    }

    /** Whether {@link #probe} would leave the knowledge as it is. This only reads it, so several may run at once. */
    static boolean findsNothing(Knowledge known, SearchScope scope) {
        return !hasJustRuns(scope) || new LivenessCheck(known, scope, new Findings()).nextViolation() == null;
    }

    /** Decides what is still open, in a scope of all the threads that has no fault. */
    static void decide(Knowledge known, SearchScope scope) {
        new LivenessCheck(known, scope, known.findings()).search();
    }

    /** No run is just that leaves an eager thread idle. */
    private static boolean hasJustRuns(SearchScope scope) {
        Program program = scope.target().program();
        return !program.outline().rounds().eager() || scope.active().size() == program.threads();
    }

    private void search() {
        for (Violation found = nextViolation(); found != null; found = nextViolation()) {
            note(found);
        }
        if (scope.target().traces()) {
            starving.keySet().removeIf(relation -> isViolated(Property.DEADLOCK_FREEDOM, relation));
            stuck.forEach(
                    (relation, found) -> findings.refute(Property.DEADLOCK_FREEDOM, relation, scope.violation(found)));
            starving.forEach((relation, found) ->
                    findings.refute(Property.STARVATION_FREEDOM, relation, scope.violation(found)));
            hanging.forEach(
                    (relation, found) -> findings.refute(Property.COMPLETION, relation, scope.violation(found)));
        }
    }

    /** Asks what is unknown, the loosest relation first, until something is violated. */
    private @Nullable Violation nextViolation() {
        for (ConcurrencyRelation relation : known.relations()) {
            for (Property property : Findings.LIVENESS) {
                if (isToBeAsked(property, relation)) {
                    Optional<Finding> found = ask(property, relation);
                    if (found.isPresent()) {
                        return new Violation(property, relation, found.get());
                    }
                    inScope.prove(property, relation, scope.method().id());
                }
            }
        }
        return null;
    }

    /** The search for starvation relies on there being no deadlock. */
    private boolean isToBeAsked(Property property, ConcurrencyRelation relation) {
        return isUnknown(property, relation)
                && (known.isAsked(property)
                        || (property == Property.DEADLOCK_FREEDOM
                                && isToBeAsked(Property.STARVATION_FREEDOM, relation)));
    }

    private Optional<Finding> ask(Property property, ConcurrencyRelation relation) {
        return switch (property) {
            case DEADLOCK_FREEDOM -> scope.deadlock(relation);
            case STARVATION_FREEDOM -> scope.starvation(relation);
            default -> scope.hang(relation);
        };
    }

    /** Of the violations in one scope, that under the strictest relation serves for all, so they share a trace. */
    private void note(Violation violation) {
        Property property = violation.property;
        Outcome untraced =
                new Outcome(Status.VIOLATED, violation.finding.processes().get(0), null, null);
        for (ConcurrencyRelation looser : known.relations()) {
            if (violation.relation.implies(looser)
                    && (blamed(property).containsKey(looser) || known.isOpen(property, looser))) {
                blamed(property).put(looser, violation.finding);
                findings.refute(property, looser, untraced);
            }
        }
    }

    /** A deadlock starves some thread. */
    private boolean isUnknown(Property property, ConcurrencyRelation relation) {
        return known.isOpen(property, relation)
                && inScope.outcome(property, relation).status() != Status.HOLDS
                && !blamed(property).containsKey(relation)
                && !(property == Property.STARVATION_FREEDOM && stuck.containsKey(relation));
    }

    private Map<ConcurrencyRelation, Finding> blamed(Property property) {
        return switch (property) {
            case DEADLOCK_FREEDOM -> stuck;
            case STARVATION_FREEDOM -> starving;
            default -> hanging;
        };
    }

    private boolean isViolated(Property property, ConcurrencyRelation relation) {
        return findings.outcome(property, relation).status() == Status.VIOLATED;
    }
}
