package justly.internal.properties;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import justly.api.Coverage;
import justly.api.Fault;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Status;
import justly.engine.search.SpaceSize;
import justly.engine.search.Stopped;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.MemorySystem;
import justly.internal.pairs.InconclusivePairs;
import justly.internal.pairs.PairProof;
import justly.internal.pairs.PairResults;
import org.jspecify.annotations.Nullable;

/** What is known so far of a program on one memory system, and the steps that find out the rest. */
final class PartialAnswer {
    /** With so few threads the whole space is always covered, so that no fault hides behind an early answer. */
    private static final int ALWAYS_COVERED = 3;

    /** The first probes stay open for liveness, which spares exploring them again. */
    private static final int MOST_OPEN_PROBES = 64;

    private static final int MOST_PROBES_AT_ONCE = 256;

    private final CheckTarget target;
    private final List<Property> asked;
    private final Method method;
    private final ThreadSets sets;
    private final ProbeRounds probes;
    private final SafetyCheck safety;
    private final LivenessCheck liveness;
    private final Map<Property, Outcome> others = new EnumMap<>(Property.class);
    private SpaceSize explored = new SpaceSize(0, 0);
    private @Nullable Coverage coverage;
    private @Nullable PairResults pairs;
    private @Nullable GuessedSymmetry guessed;

    PartialAnswer(CheckTarget target, List<MemoryModel> models, List<Property> asked, Method method) {
        this.method = method;
        this.target = target;
        this.asked = asked;
        int threads = target.program().threads();
        this.sets = method == Method.AUTO ? ThreadSets.sampledIfMany(threads) : ThreadSets.all(threads);
        this.probes = new ProbeRounds(sets);
        this.safety = new SafetyCheck(target);
        this.liveness = new LivenessCheck(models, asked);
    }

    MemorySystem memory() {
        return target.memory();
    }

    /** The next search for violations with some of the threads idle, if one is worth trying. */
    Optional<ProbeRounds.Round> nextProbes() {
        if (settled() || !hasOpenQuestion()) {
            return Optional.empty();
        }
        return hasAlikeThreads() ? probes.nextSmall() : probes.next();
    }

    void probe(ProbeRounds.Round round) {
        Iterable<List<Integer>> taken = probes.take(round);
        probe(hasAlikeThreads() ? List.of(taken.iterator().next()) : taken, round.size());
    }

    /** The states that {@link #decide} is expected to store. */
    double expectedWhole() {
        return needsWhole()
                ? probes.expectedWhole() / (usesSymmetry() ? symmetry().order() : 1)
                : 0;
    }

    /** Whether pairs might decide something, and spare a large exploration. */
    boolean callsForPairs() {
        return isSound()
                && coverage == null
                && isLarge()
                && PairProof.groupSize(target.program()) < target.program().threads();
    }

    /** Takes over a proof by pairs from weaker registers, which can do all that these can. */
    void inheritPairs(List<PartialAnswer> weaker) {
        for (PartialAnswer other : weaker) {
            if (pairs == null && coverage == null && other.pairs != null && other.pairs.servesStrongerRegisters()) {
                pairs = other.pairs;
                explored = pairs.size();
            }
        }
    }

    /** Tries to prove mutual exclusion and the absence of faults, unless that has been tried. */
    void tryPairs() {
        if (pairs == null && asked.contains(Property.MUTUAL_EXCLUSION)) {
            pairs = PairProof.attempt(
                    target.task(), target.program(), target.memory(), target.semantics(), sets::every);
            if (pairs.isProof() || method == Method.PAIRS) {
                explored = pairs.size();
            }
        }
    }

    /** Why pairs alone leave something unknown; null if a limit has stopped them. */
    @Nullable
    InconclusivePairs pairGap() {
        if (pairs == null) {
            return asked.contains(Property.MUTUAL_EXCLUSION) ? null : InconclusivePairs.OTHER_PROPERTY;
        }
        return Objects.requireNonNullElse(pairs.gap(), InconclusivePairs.OTHER_PROPERTY);
    }

    /** Decides what the probes left open, given what is known on weaker registers. */
    void decide(List<PartialAnswer> weaker) {
        if (!needsWhole()) {
            return;
        }
        CheckTarget exact;
        try (SearchScope whole = BufferSizes.wholeScope(
                target, sized -> open(sized, sized.allThreads(), AutomatonForm.MINIMAL), this::settles)) {
            if (settled()) {
                return;
            }
            exact = whole.target();
            if (method != Method.SYMMETRY && exact.memory().buffer() > BufferSizes.FOR_PROBES && exact.equals(target)) {
                probe(List.of(target.allThreads()), target.program().threads());
                if (!needsWhole()) {
                    return;
                }
            }
            cover(whole);
            if (!isSound()) {
                return;
            }
            weaker.forEach(other -> liveness.inherit(other.liveness));
            liveness.decide(whole);
            if (isOpen(Property.REACHABILITY)) {
                others.put(Property.REACHABILITY, whole.reachability());
            }
        }
        if (needsDoorway()) {
            try (SearchScope whole = open(exact, target.allThreads(), AutomatonForm.DOORWAY)) {
                searchOvertaking(whole, true);
            }
        }
    }

    Coverage coverage() {
        if (coverage != null) {
            return coverage;
        }
        return pairs != null && pairs.isProof()
                ? pairs.coverage(target.program().outline())
                : Coverage.NONE;
    }

    SpaceSize size() {
        return explored;
    }

    @Nullable
    Fault fault() {
        return safety.collision() == null ? safety.fault() : null;
    }

    Outcome outcome(Property property, MemoryModel model) {
        if (property == Property.MUTUAL_EXCLUSION) {
            return Objects.requireNonNullElse(
                    safety.collision(),
                    Outcome.of(coverage != null || isProvedByPairs() ? Status.HOLDS : Status.UNKNOWN));
        }
        if (!isSound()) {
            return Outcome.of(Status.SKIPPED);
        }
        return switch (property) {
            case DEADLOCK_FREEDOM -> liveness.deadlockFreedom(ConcurrencyRelation.of(model));
            case STARVATION_FREEDOM -> liveness.starvationFreedom(ConcurrencyRelation.of(model));
            default -> others.getOrDefault(property, Outcome.of(Status.UNKNOWN));
        };
    }

    /** All kinds of violation among these sets come before any among the next. */
    private void probe(Iterable<List<Integer>> round, int size) {
        Map<List<Integer>, SearchScope> open = new HashMap<>();
        try {
            // After a proof no set is unsafe, but the size of one still tells what the next round would cost.
            BooleanSupplier needsSafety =
                    () -> !settled() && hasOpenQuestion() && !(restsOnPairs() && probes.hasMeasured(size));
            // In a resumed task, all workers go to the search that may have outlasted the time limit.
            if (liveness.isOpen() || target.task().resumed()) {
                eachProbe(round, AutomatonForm.MINIMAL, open, needsSafety, this::searchSafety);
            } else {
                probeSafety(round.iterator(), size, needsSafety);
            }
            eachProbe(round, AutomatonForm.MINIMAL, open, () -> isSound() && liveness.isOpen(), liveness::probe);
        } finally {
            open.values().forEach(SearchScope::close);
        }
        eachProbe(
                round,
                AutomatonForm.DOORWAY,
                null,
                () -> isSound() && needsDoorway(),
                scope -> searchOvertaking(scope, false));
    }

    /** A small space leaves most workers idle. So once the first set has proved small, the others go side by side. */
    private void probeSafety(Iterator<List<Integer>> round, int size, BooleanSupplier needed) {
        while (round.hasNext() && needed.getAsBoolean()) {
            List<List<Integer>> batch = new ArrayList<>();
            do {
                batch.add(round.next());
            } while (round.hasNext() && batch.size() < MOST_PROBES_AT_ONCE && probes.areSmall(size));
            int clean = batch.size() == 1
                    ? 0
                    : safety.screen(
                            target.withBufferUpTo(BufferSizes.FOR_PROBES),
                            batch,
                            asked.contains(Property.MUTUAL_EXCLUSION),
                            found -> record(size, found));
            eachProbe(batch.subList(clean, batch.size()), AutomatonForm.MINIMAL, null, needed, this::searchSafety);
        }
    }

    private boolean needsWhole() {
        return !settled() && (hasOpenQuestion() || target.program().threads() <= ALWAYS_COVERED);
    }

    private void cover(SearchScope whole) {
        try {
            searchSafety(whole);
            if (!settled()) {
                explored = whole.search().size();
                coverage = CoverageQueries.of(whole, target.memory());
            }
        } catch (Stopped stopped) {
            long before = isProvedByPairs() ? explored.states() : 0;
            explored = new SpaceSize(before + whole.search().statesSoFar(), 0);
            throw stopped;
        }
    }

    private boolean settles(SearchScope scope) {
        searchSafety(scope);
        return settled();
    }

    private void searchSafety(SearchScope scope) {
        if (asked.contains(Property.MUTUAL_EXCLUSION)) {
            safety.searchCollision(scope);
        }
        if (safety.collision() == null) {
            safety.searchFault(scope);
        }
        if (settled() || scope.active().size() < target.program().threads()) {
            record(
                    scope.active().size(),
                    settled() ? scope.search().sizeSoFar() : scope.search().size());
        }
    }

    private void record(int threads, SpaceSize size) {
        probes.record(threads, size.states());
        explored = isProvedByPairs() ? explored : size;
    }

    private void searchOvertaking(SearchScope scope, boolean whole) {
        if (isOpen(Property.BOUNDED_BYPASS)) {
            note(Property.BOUNDED_BYPASS, scope.bypass(whole), whole);
        }
        if (isOpen(Property.FCFS)) {
            note(Property.FCFS, scope.fcfs(), whole);
        }
    }

    private void note(Property property, Outcome outcome, boolean whole) {
        if (whole || outcome.status() == Status.VIOLATED) {
            others.put(property, outcome);
        }
    }

    /** @param open where scopes may be left open for the next pass; null closes each at once */
    private void eachProbe(
            Iterable<List<Integer>> round,
            AutomatonForm form,
            @Nullable Map<List<Integer>, SearchScope> open,
            BooleanSupplier needed,
            Consumer<SearchScope> search) {
        CheckTarget small = target.withBufferUpTo(BufferSizes.FOR_PROBES);
        for (List<Integer> threads : round) {
            if (!needed.getAsBoolean()) {
                return;
            }
            if (open != null && (open.containsKey(threads) || open.size() < MOST_OPEN_PROBES)) {
                search.accept(open.computeIfAbsent(threads, key -> open(small, key, form)));
            } else {
                try (SearchScope scope = open(small, threads, form)) {
                    search.accept(scope);
                }
            }
        }
    }

    private SearchScope open(CheckTarget sized, List<Integer> threads, AutomatonForm form) {
        if (threads.size() < target.program().threads() || !usesSymmetry()) {
            return new ExhaustiveScope(sized, threads, form);
        }
        return (sized.equals(symmetry().target()) && form == symmetry().form()
                        ? symmetry()
                        : GuessedSymmetry.of(sized, form))
                .open();
    }

    private GuessedSymmetry symmetry() {
        if (guessed == null) {
            guessed = GuessedSymmetry.of(target.withBufferUpTo(1), AutomatonForm.MINIMAL);
        }
        return guessed;
    }

    private boolean usesSymmetry() {
        return method == Method.SYMMETRY
                || (method == Method.AUTO && isLarge() && symmetry().pays());
    }

    /** Then one set of each size is probe enough. What a lopsided start hides from it, the search of the whole finds. */
    private boolean hasAlikeThreads() {
        return method == Method.AUTO
                && target.program().threads() > ALWAYS_COVERED
                && symmetry().coversAllThreads();
    }

    /** Whether a bad state has been found that makes every further search needless. */
    private boolean settled() {
        return asked.contains(Property.MUTUAL_EXCLUSION) ? safety.collision() != null : safety.fault() != null;
    }

    /** Whether nothing has been found that makes the other properties be skipped. */
    private boolean isSound() {
        return safety.collision() == null && safety.fault() == null;
    }

    private boolean isLarge() {
        return target.program().threads() > ALWAYS_COVERED && probes.expectedWhole() > ProbeRounds.SMALL_SPACE;
    }

    private boolean isProvedByPairs() {
        return pairs != null && pairs.isProof();
    }

    /** A small space is covered even after a proof, since that tells more, such as {@code together}. */
    private boolean restsOnPairs() {
        return isProvedByPairs() && isLarge();
    }

    private boolean hasOpenQuestion() {
        return (asked.contains(Property.MUTUAL_EXCLUSION) && !restsOnPairs())
                || liveness.isOpen()
                || isOpen(Property.REACHABILITY)
                || needsDoorway();
    }

    private boolean needsDoorway() {
        return isOpen(Property.BOUNDED_BYPASS) || isOpen(Property.FCFS);
    }

    private boolean isOpen(Property property) {
        return asked.contains(property) && !others.containsKey(property);
    }
}
