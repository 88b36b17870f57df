package justly.internal.properties;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import justly.api.Property;
import justly.internal.automaton.AutomatonForm;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.Knowledge;
import justly.internal.proof.SizeEstimate;
import org.jspecify.annotations.Nullable;

/**
 * Looks for violations in spaces that have fewer runs than the whole: with some threads idle, or with a smaller bound.
 * Finding none proves nothing.
 */
public final class ViolationSearch {
    /** The first scopes stay open for liveness, which spares exploring them again. */
    private static final int MOST_OPEN = 64;

    private static final int MOST_AT_ONCE = 256;

    private static final List<Integer> FIRST_THREE = List.of(0, 1, 2);

    private final Knowledge known;
    private final CheckTarget target;
    private final SafetyCheck safety;
    private final SearchScope.Opener whole;

    /** @param whole opens a set that has all the threads */
    public ViolationSearch(Knowledge known, SearchScope.Opener whole) {
        this(known, known.target().withBoundUpTo(BoundSizes.FOR_PROBES).withFirstHistory(), whole);
    }

    /** @param target that of the knowledge, with the size that is to be searched */
    public ViolationSearch(Knowledge known, CheckTarget target, SearchScope.Opener whole) {
        this.known = known;
        this.target = target;
        this.safety = new SafetyCheck(known);
        this.whole = whole;
    }

    /** Searches some sets of so many threads. Each kind of violation is looked for in all of them before the next. */
    public void search(Iterable<List<Integer>> sets, int size) {
        Map<List<Integer>, SearchScope> open = new HashMap<>();
        SetScreening screening = new SetScreening(known, target);
        try {
            // Even where no set is unsafe, the size of one tells what the next round would cost.
            BooleanSupplier needsSafety =
                    () -> known.hasOpenQuestion() && !(known.sizes().hasMeasured(size) && isNoSetUnsafe());
            // In a resumed task, all workers go to the search that may have outlasted the time limit.
            // The pairs leave their cycles until three threads have been tried.
            boolean pairs = size == FIRST_THREE.size() - 1;
            if (target.task().resumed() || (pairs && known.isLivenessOpen())) {
                each(sets, AutomatonForm.MINIMAL, open, needsSafety, safety::search);
            } else {
                searchSideBySide(sets.iterator(), size, screening, open, needsSafety);
            }
            if (pairs) {
                lookAheadForCollision();
            }
            BooleanSupplier needsLiveness = () -> known.isSound() && known.isLivenessOpen();
            for (Iterator<List<Integer>> each = sets.iterator(); needsLiveness.getAsBoolean() && each.hasNext(); ) {
                List<Integer> threads = each.next();
                if (!screening.isLive(threads)) {
                    visit(threads, AutomatonForm.MINIMAL, open, scope -> LivenessCheck.probe(known, scope));
                }
            }
        } finally {
            open.values().forEach(SearchScope::close);
        }
        each(
                sets,
                AutomatonForm.DOORWAY,
                null,
                () -> known.isSound() && OvertakingCheck.isOpen(known),
                scope -> OvertakingCheck.search(known, scope, false));
    }

    private boolean isNoSetUnsafe() {
        return known.restsOnProof()
                || (!known.isAsked(Property.MUTUAL_EXCLUSION)
                        && !target.program().canHalt());
    }

    /** A collision of three threads spares the cycle searches of all the pairs, which take longer than one small space. */
    private void lookAheadForCollision() {
        if (target.program().threads() > FIRST_THREE.size()
                && known.isAsked(Property.MUTUAL_EXCLUSION)
                && known.isSound()
                && known.isLivenessOpen()
                && known.safety() == null
                && known.sizes().expectedFromPairs(FIRST_THREE.size()) <= SizeEstimate.SMALL_SPACE) {
            try (SearchScope scope = open(FIRST_THREE, AutomatonForm.MINIMAL)) {
                safety.searchIfItCollides(scope);
            }
        }
    }

    /** A small space leaves most workers idle. So while the sets are likely to be small, they go side by side. */
    private void searchSideBySide(
            Iterator<List<Integer>> sets,
            int size,
            SetScreening screening,
            Map<List<Integer>, SearchScope> open,
            BooleanSupplier needed) {
        while (needed.getAsBoolean() && sets.hasNext()) {
            boolean small = isLikelySmall(size);
            List<List<Integer>> batch = new ArrayList<>();
            do {
                batch.add(sets.next());
            } while (small && batch.size() < MOST_AT_ONCE && sets.hasNext());
            int safe = batch.size() == 1 ? 0 : screening.screen(batch);
            each(
                    batch.subList(safe, batch.size()),
                    AutomatonForm.MINIMAL,
                    known.isLivenessOpen() ? open : null,
                    needed,
                    safety::search);
        }
    }

    /** Where no set is unsafe, only the first is searched, for its size. */
    private boolean isLikelySmall(int size) {
        SizeEstimate sizes = known.sizes();
        if (!sizes.hasMeasured(size) && (isNoSetUnsafe() || !sizes.hasMeasured(size - 1))) {
            return false;
        }
        boolean onlyPairs = size == FIRST_THREE.size() && !sizes.hasMeasured(size);
        return (onlyPairs ? sizes.expectedFromPairs(size) : sizes.expected(size)) <= SetScreening.MOST_STATES;
    }

    /** @param open where scopes may be left open for the next pass; null closes each at once */
    private void each(
            Iterable<List<Integer>> sets,
            AutomatonForm form,
            @Nullable Map<List<Integer>, SearchScope> open,
            BooleanSupplier needed,
            Consumer<SearchScope> search) {
        for (Iterator<List<Integer>> each = sets.iterator(); needed.getAsBoolean() && each.hasNext(); ) {
            visit(each.next(), form, open, search);
        }
    }

    private void visit(
            List<Integer> threads,
            AutomatonForm form,
            @Nullable Map<List<Integer>, SearchScope> open,
            Consumer<SearchScope> search) {
        if (open != null && (open.containsKey(threads) || open.size() < MOST_OPEN)) {
            search.accept(open.computeIfAbsent(threads, key -> open(key, form)));
        } else {
            try (SearchScope scope = open(threads, form)) {
                search.accept(scope);
            }
        }
    }

    private SearchScope open(List<Integer> threads, AutomatonForm form) {
        return threads.size() < target.program().threads()
                ? SearchScope.exhaustive(target, threads, form)
                : whole.open(target, form);
    }
}
