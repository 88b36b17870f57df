package justly.internal.pairs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import justly.engine.Task;
import justly.engine.search.SpaceSize;

/**
 * Searches the views of all pairs, round after round, until one round shows no new places beside each other. Every view
 * of that round has had all the interference that those places allow.
 *
 * <p>Most proofs that fail do so among a few threads. So it starts with the pairs of the first three, and doubles their
 * number whenever they have nothing more to show. More places only add states, so a bad state never goes away again.
 *
 * <p>Its position changes only once a batch is complete, so it can be run again after it has been stopped.
 */
final class ViewRounds {
    /** Setting up the search of a view takes about as long as searching this many of its states. */
    static final int SETUP_STATES = 500;

    /** No view may have more states, or more pairs of places. */
    static final int MOST_STATES = 1_000_000;

    private static final int FIRST_PROCESSES = 3;
    private static final int MOST_AT_ONCE = 16;

    private final Task task;
    private final ViewProgram program;
    private final int processes;
    private final PairGoal goal;
    private final SeenPlaces seen;

    /** By the name of the view. */
    private final Map<String, ViewSearch> searched = new HashMap<>();

    private SpaceSize size = new SpaceSize(0, 0);
    private long work;

    /** How many threads and servers take part in this round. */
    private int active;

    /** The next pair. */
    private int first;

    private int second = 1;
    private boolean grown;

    ViewRounds(Task task, ViewProgram program, int processes, PairGoal goal, SeenPlaces seen) {
        this.task = task;
        this.program = program;
        this.processes = processes;
        this.goal = goal;
        this.seen = seen;
        this.active = Math.min(FIRST_PROCESSES, processes);
    }

    ViewProgram program() {
        return program;
    }

    /** That of all the different views so far. */
    SpaceSize size() {
        return size;
    }

    /** Whether it gets to the end without a bad state, and within so many states in all. */
    boolean run(long budget) {
        while (second < active || grown || active < processes) {
            if (second == active) {
                active = grown ? active : Math.min(2 * active, processes);
                second = 1;
                grown = false;
            }
            if (!searchBatch(Math.min(second, first + MOST_AT_ONCE), budget)) {
                return false;
            }
        }
        return true;
    }

    /** Takes the pairs of {@link #second} with those from {@link #first} up to an end. */
    private boolean searchBatch(int end, long budget) {
        task.enter("preparing");
        List<String> names = new ArrayList<>();
        Map<String, PairView> unknown = new LinkedHashMap<>();
        for (int process = first; process < end; process++) {
            task.safePoint();
            Optional<PairView> view = viewOf(process, second);
            if (view.isEmpty()) {
                return false;
            }
            String name = view.get().name();
            names.add(name);
            if (!searched.containsKey(name)) {
                unknown.put(name, view.get());
            }
        }
        if (!unknown.isEmpty() && !searchAll(List.copyOf(unknown.values()), budget - work)) {
            return false;
        }
        for (String name : names) {
            grown |= seen.add(
                    first++, second, Objects.requireNonNull(searched.get(name)).places());
        }
        if (first == second) {
            first = 0;
            second++;
        }
        return true;
    }

    private Optional<PairView> viewOf(int one, int other) {
        ViewRegisters registers = new ViewRegisters(program, one, other);
        return Interference.on(program, one, other, registers, seen, task::safePoint)
                .map(others -> new PairView(program.places(one), program.places(other), registers, others, goal));
    }

    private boolean searchAll(List<PairView> views, long left) {
        long mostStates = Math.min(MOST_STATES, left / views.size());
        Map<String, ViewSearch> found = new ConcurrentHashMap<>();
        boolean failed = task.findFirst(views, (branch, view) -> {
                    Optional<ViewSearch> search = ViewSearch.of(branch, view, mostStates);
                    search.ifPresent(done -> found.put(view.name(), done));
                    return search.isEmpty();
                })
                .isPresent();
        if (failed) {
            return false;
        }
        for (ViewSearch search : found.values()) {
            SpaceSize more = search.size();
            size = new SpaceSize(size.states() + more.states(), size.transitions() + more.transitions());
            work += more.states() + SETUP_STATES;
        }
        searched.putAll(found);
        return true;
    }
}
