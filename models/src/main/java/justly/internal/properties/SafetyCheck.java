package justly.internal.properties;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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
import org.jspecify.annotations.Nullable;

/** Mutual exclusion and faults: the questions of whether a bad state is reachable. */
record SafetyCheck(Knowledge known) {
    /** Spaces of up to this many states keep few workers busy, and many of them fit in memory together. */
    static final long STATES_SIDE_BY_SIDE = 1_000_000;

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

    /**
     * Searches some sets of threads side by side, up to the first that is large or has something new to report, and returns
     * how many come before that. It is left to be searched alone, since traces need spaces whose names other branches may be
     * using. The sizes of those before it are recorded even if the task stops.
     */
    int screen(CheckTarget sized, List<List<Integer>> sets) {
        @Nullable SpaceSize[] sizes = new SpaceSize[sets.size()];
        try {
            return sized.task()
                    .findFirst(IntStream.range(0, sizes.length).boxed().toList(), (branch, index) -> {
                        sizes[index] = sizeIfSmallAndClean(sized.in(branch), sets.get(index));
                        return sizes[index] == null;
                    })
                    .orElse(sizes.length);
        } finally {
            Arrays.stream(sizes)
                    .takeWhile(Objects::nonNull)
                    .forEach(size -> record(sets.get(0).size(), size));
        }
    }

    private void record(int threads, SpaceSize size) {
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

    private @Nullable SpaceSize sizeIfSmallAndClean(CheckTarget sized, List<Integer> threads) {
        try (SearchScope scope = SearchScope.exhaustive(sized, threads, AutomatonForm.MINIMAL)) {
            boolean bad = collides(scope) || hasNewFault(scope);
            // The later search recalls its answer without exploring, so the size is noted either way.
            SpaceSize size = bad ? scope.search().sizeSoFar() : scope.search().size();
            return bad || size.states() > STATES_SIDE_BY_SIDE ? null : size;
        }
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
