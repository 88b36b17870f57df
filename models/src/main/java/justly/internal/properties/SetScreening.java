package justly.internal.properties;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import justly.engine.search.SpaceSize;
import justly.internal.automaton.AutomatonForm;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.Knowledge;
import org.jspecify.annotations.Nullable;

/**
 * Searches sets of threads side by side, only to find those that have nothing new to report. The others are left to be
 * searched alone, since traces need spaces whose names other branches may be using.
 */
final class SetScreening {
    /** Spaces of up to this many states keep few workers busy, and many of them fit in memory together. */
    static final long MOST_STATES = 1_000_000;

    private final Knowledge known;
    private final CheckTarget target;
    private final SafetyCheck safety;
    private final Set<List<Integer>> live = ConcurrentHashMap.newKeySet();

    /** A violation in one set is mostly one in the others, and will close its question before their turn. */
    private volatile boolean foundCycle;

    /** @param target that of the knowledge, with the size that is to be searched */
    SetScreening(Knowledge known, CheckTarget target) {
        this.known = known;
        this.target = target;
        this.safety = new SafetyCheck(known);
    }

    /**
     * Searches up to the first set that is large or has a new bad state, and returns how many come before that. Their sizes
     * are recorded even if the task stops.
     */
    int screen(List<List<Integer>> sets) {
        @Nullable SpaceSize[] sizes = new SpaceSize[sets.size()];
        try {
            return target.task()
                    .findFirst(IntStream.range(0, sizes.length).boxed().toList(), (branch, index) -> {
                        sizes[index] = sizeIfSmallAndSafe(target.in(branch), sets.get(index));
                        return sizes[index] == null;
                    })
                    .orElse(sizes.length);
        } finally {
            Arrays.stream(sizes)
                    .takeWhile(Objects::nonNull)
                    .forEach(size -> safety.record(sets.get(0).size(), size));
        }
    }

    /** Whether a set was found to violate no liveness that is open. */
    boolean isLive(List<Integer> threads) {
        return live.contains(threads);
    }

    private @Nullable SpaceSize sizeIfSmallAndSafe(CheckTarget branch, List<Integer> threads) {
        try (SearchScope scope = SearchScope.exhaustive(branch, threads, AutomatonForm.MINIMAL)) {
            boolean bad = safety.hasNewBadState(scope);
            // The later search recalls its answer without exploring, so the size is noted either way.
            SpaceSize size = bad ? scope.search().sizeSoFar() : scope.search().size();
            if (bad || size.states() > MOST_STATES) {
                return null;
            }
            if (!foundCycle && known.isSound() && known.isLivenessOpen()) {
                if (LivenessCheck.findsNothing(known, scope)) {
                    live.add(threads);
                } else {
                    foundCycle = true;
                }
            }
            return size;
        }
    }
}
