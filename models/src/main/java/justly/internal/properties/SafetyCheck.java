package justly.internal.properties;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import justly.api.Fault;
import justly.api.Method;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Status;
import justly.api.Trace;
import justly.engine.query.Condition;
import justly.engine.search.SpaceSize;
import justly.internal.automaton.AutomatonForm;
import justly.internal.composition.SetupBudget;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.Knowledge;
import justly.internal.trace.Run;

/** Mutual exclusion and faults: the questions of whether a bad state is reachable. */
record SafetyCheck(Knowledge known) {
    private static final String COLLISION = "collision";
    private static final String FAULT = "fault";

    /** Looks for a collision, if exclusion was asked, and else for a fault. It covers a scope of some of the threads. */
    void search(SearchScope scope) {
        if (collides(scope)) {
            known.noteCollision(Outcome.of(Status.VIOLATED));
            if (scope.target().traces()) {
                known.noteCollision(
                        new Outcome(Status.VIOLATED, null, null, trace(scope, COLLISION, ThreadConditions::collision)));
            }
        } else if (hasNewFault(scope)) {
            known.noteFault(fault(scope));
        }
        int threads = scope.active().size();
        if (known.isSettled() || threads < scope.target().program().threads()) {
            record(
                    threads,
                    known.isSettled()
                            ? scope.search().sizeSoFar()
                            : scope.search().size());
        }
    }

    /** As {@link #search} if there is a collision. Otherwise nothing is known of the scope until its turn comes. */
    void searchIfItCollides(SearchScope scope) {
        if (collides(scope)) {
            search(scope);
        }
    }

    /** Whether {@link #search} would report something. This notes nothing. */
    boolean hasNewBadState(SearchScope scope) {
        return collides(scope) || hasNewFault(scope);
    }

    void record(int threads, SpaceSize size) {
        known.sizes().record(threads, size.states());
        known.noteSize(size);
    }

    private boolean collides(SearchScope scope) {
        return known.isAsked(Property.MUTUAL_EXCLUSION)
                && scope.search().reaches(COLLISION, scope.conditions().collision());
    }

    private boolean hasNewFault(SearchScope scope) {
        return known.isSound()
                && scope.search().reaches(FAULT, scope.conditions().fault());
    }

    /** A fault's line and message depend on the way to it, so it has a trace even if none is wanted. */
    private static Fault fault(SearchScope scope) {
        Trace trace = trace(scope, FAULT, ThreadConditions::fault);
        CheckTarget target = scope.target();
        Run run = Run.of(
                target.memory().specification(target.program(), AutomatonForm.SOURCE),
                trace,
                SetupBudget.of(target.task())::step);
        return IntStream.range(0, target.program().processes())
                .mapToObj(run::faultOf)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow();
    }

    /** A shortest trace among a set of threads of which none can be left idle. Under a symmetry, sets are too large to try. */
    private static Trace trace(SearchScope scope, String query, Function<ThreadConditions, Condition> goal) {
        CheckTarget target = scope.target();
        List<Integer> needed = scope.active();
        int fewest = scope.method() != Method.EXHAUSTIVE
                ? needed.size()
                : target.program().servers().isEmpty() ? 1 : 0;
        for (int index = needed.size() - 1; index >= 0 && needed.size() > fewest; index--) {
            List<Integer> fewer = new ArrayList<>(needed);
            fewer.remove(index);
            try (SearchScope smaller = SearchScope.exhaustive(target, fewer, AutomatonForm.MINIMAL)) {
                needed = smaller.search().reaches(query, goal.apply(smaller.conditions())) ? fewer : needed;
            }
        }
        if (needed.equals(scope.active())) {
            target.announce(needed);
            return scope.traceOf(scope.search().pathTo(query, goal.apply(scope.conditions())));
        }
        try (SearchScope smallest = SearchScope.exhaustive(target, needed, AutomatonForm.MINIMAL)) {
            return smallest.traceOf(smallest.search().pathTo(query, goal.apply(smallest.conditions())));
        }
    }
}
