package justly.internal.properties;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import justly.api.Fault;
import justly.api.Outcome;
import justly.api.Status;
import justly.api.Trace;
import justly.engine.search.ReachabilitySearch;
import justly.engine.search.SpaceSize;
import justly.engine.space.Move;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.composition.ThreadConditions;
import justly.internal.trace.Run;
import org.jspecify.annotations.Nullable;

/** Mutual exclusion and faults: the questions of whether a bad state is reachable. */
final class SafetyCheck {
    private static final String COLLISION = "collision";
    private static final String FAULT = "fault";

    private final CheckTarget target;
    private @Nullable Outcome collision;
    private @Nullable Fault fault;

    SafetyCheck(CheckTarget target) {
        this.target = target;
    }

    /** The violation of mutual exclusion, if one was found. */
    @Nullable
    Outcome collision() {
        return collision;
    }

    @Nullable
    Fault fault() {
        return fault;
    }

    void searchCollision(SearchScope scope) {
        if (scope.search().reaches(COLLISION, scope.conditions().collision())) {
            collision = Outcome.of(Status.VIOLATED);
            if (target.traces()) {
                collision =
                        new Outcome(Status.VIOLATED, null, null, trace(scope, COLLISION, ThreadConditions::collision));
            }
        }
    }

    /** A fault's line and message depend on the way to it, so it has a trace even if none is wanted. */
    void searchFault(SearchScope scope) {
        if (fault != null || !scope.search().reaches(FAULT, scope.conditions().fault())) {
            return;
        }
        Trace trace = trace(scope, FAULT, ThreadConditions::fault);
        Run run = Run.of(target.program(), target.memory(), trace);
        for (int thread = 0; fault == null; thread++) {
            Node node = run.node(trace.prefix().size(), thread);
            if (node.instruction() instanceof Instruction.Stop stop) {
                fault = new Fault(thread, node.line(), stop.message(), trace);
            }
        }
    }

    /**
     * Searches some sets of threads side by side, up to the first that is large or has something new to report, and returns
     * how many come before that. It is left to be searched alone, since traces need spaces whose names other branches may be
     * using.
     *
     * @param collisions whether to look for collisions as well as faults
     * @param clean hears the sizes of those that come before it, in order, even if the task stops
     */
    int screen(CheckTarget sized, List<List<Integer>> sets, boolean collisions, Consumer<SpaceSize> clean) {
        @Nullable SpaceSize[] sizes = new SpaceSize[sets.size()];
        try {
            return sized.task()
                    .findFirst(IntStream.range(0, sizes.length).boxed().toList(), (branch, index) -> {
                        sizes[index] = sizeIfSmallAndClean(sized.in(branch), sets.get(index), collisions);
                        return sizes[index] == null;
                    })
                    .orElse(sizes.length);
        } finally {
            Arrays.stream(sizes).takeWhile(Objects::nonNull).forEach(clean);
        }
    }

    private @Nullable SpaceSize sizeIfSmallAndClean(CheckTarget sized, List<Integer> threads, boolean collisions) {
        try (SearchScope scope = new ExhaustiveScope(sized, threads, AutomatonForm.MINIMAL)) {
            ReachabilitySearch search = scope.search();
            boolean bad =
                    (collisions && search.reaches(COLLISION, scope.conditions().collision()))
                            || (fault == null
                                    && search.reaches(FAULT, scope.conditions().fault()));
            // The later search recalls its answer without exploring, so the size is noted either way.
            SpaceSize size = bad ? search.sizeSoFar() : search.size();
            return bad || size.states() > ProbeRounds.STATES_SIDE_BY_SIDE ? null : size;
        }
    }

    /** A shortest trace among a set of threads of which none can be left idle. Under a symmetry, sets are too large to try. */
    private Trace trace(SearchScope scope, String query, Function<ThreadConditions, List<Move>> goal) {
        List<Integer> needed = scope.active();
        int fewest = scope instanceof SymmetricScope
                ? needed.size()
                : target.program().servers().isEmpty() ? 1 : 0;
        for (int index = needed.size() - 1; index >= 0 && needed.size() > fewest; index--) {
            List<Integer> fewer = new ArrayList<>(needed);
            fewer.remove(index);
            try (SearchScope smaller = new ExhaustiveScope(scope.target(), fewer, AutomatonForm.MINIMAL)) {
                needed = smaller.search().reaches(query, goal.apply(smaller.conditions())) ? fewer : needed;
            }
        }
        if (needed.equals(scope.active())) {
            scope.announce(0, 0);
            return scope.traceOf(scope.search().pathTo(query, goal.apply(scope.conditions())));
        }
        try (SearchScope smallest = new ExhaustiveScope(scope.target(), needed, AutomatonForm.MINIMAL)) {
            return smallest.traceOf(smallest.search().pathTo(query, goal.apply(smallest.conditions())));
        }
    }
}
