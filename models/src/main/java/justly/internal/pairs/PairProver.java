package justly.internal.pairs;

import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import justly.api.Method;
import justly.api.Property;
import justly.internal.automaton.Program;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.Knowledge;
import justly.internal.proof.Prover;
import justly.internal.proof.SafetyProof;
import justly.internal.proof.SizeEstimate;
import org.jspecify.annotations.Nullable;

/**
 * Proves the absence of faults, and mutual exclusion if that is asked: by plain pairs, and failing that by views. It
 * moves on only at the end of a step, so one that has been stopped can be run again.
 */
public final class PairProver implements Prover {
    /** What the proof is for. */
    public enum Use {
        /** To spare a large search. */
        IF_IT_PAYS,
        /** To let a proof of liveness follow, with no search to fall back on. */
        FOR_SUPPORTS,
        /** To prove exclusion, with no method after it. */
        ALONE
    }

    private enum Stage {
        PAIRS,
        VIEWS,
        /** Faults are ruled out and exclusion is not asked, but liveness may need the places that views show. */
        PLACES,
        DONE
    }

    /** The share of the whole that views may search. Sets of states are searched far faster than single ones. */
    private static final double SHARE = 0.002;

    private final Knowledge known;
    private final Use use;
    private final DoubleSupplier whole;
    private final PairGoal goal;
    private Stage stage = Stage.PAIRS;
    private String failure = "";
    private double viewWork;
    private @Nullable ViewProof views;

    public PairProver(Knowledge known, Use use) {
        this(known, use, () -> known.sizes().expectedWhole());
    }

    /** @param whole the cost of the search that views would spare, which a symmetry may make small */
    public PairProver(Knowledge known, Use use, DoubleSupplier whole) {
        this.whole = whole;
        this.known = known;
        this.use = use;
        this.goal = known.isAsked(Property.MUTUAL_EXCLUSION) ? PairGoal.EXCLUSION : PairGoal.NO_FAULT;
    }

    @Override
    public OptionalDouble cost() {
        if (known.isCovered()) {
            return OptionalDouble.empty();
        }
        return switch (stage) {
            case PAIRS -> arePairsDue() ? OptionalDouble.of(0) : OptionalDouble.empty();
            case VIEWS -> areViewsDue() ? OptionalDouble.of(viewWork) : OptionalDouble.empty();
            case PLACES ->
                known.isLivenessOpen() && areViewsDue() ? OptionalDouble.of(viewWork) : OptionalDouble.empty();
            case DONE -> OptionalDouble.empty();
        };
    }

    @Override
    public void run() {
        stage = switch (stage) {
            case PAIRS -> tryPairs();
            case VIEWS -> tryViews(goal) ? succeed() : fail(failure);
            case PLACES -> findPlaces();
            case DONE -> Stage.DONE;
        };
    }

    private boolean arePairsDue() {
        if (use != Use.IF_IT_PAYS) {
            return true;
        }
        Program program = known.target().program();
        boolean pays = known.isSound() && known.sizes().isLarge() && PairProof.groupSize(program) < program.threads();
        return isWanted() && (pays || known.safetyToInherit().isPresent());
    }

    private boolean areViewsDue() {
        return use != Use.IF_IT_PAYS || (isWanted() && known.isSound() && viewWork <= budget());
    }

    /** For the sake of liveness alone, it waits until the first probes have found no violation. */
    private boolean isWanted() {
        return goal == PairGoal.EXCLUSION
                || (known.isLivenessOpen() && known.sizes().hasMeasured(SizeEstimate.FEW_THREADS));
    }

    /** The most states that views may take. */
    private long budget() {
        if (use != Use.IF_IT_PAYS) {
            return ViewProof.MOST_WORK;
        }
        return known.sizes().isLarge() ? (long) Math.min(SHARE * whole.getAsDouble(), ViewProof.MOST_WORK) : 0;
    }

    private Stage tryPairs() {
        CheckTarget target = known.target();
        if (use == Use.ALONE && goal != PairGoal.EXCLUSION) {
            return fail(InconclusivePairs.OTHER_PROPERTY.reason());
        }
        if (target.memory().registerKind().isEmpty()) {
            return fail("pairs say nothing of " + target.memory().id());
        }
        known.safetyToInherit().ifPresent(known::proveSafety);
        if (known.safety() == null) {
            PairResults found = PairProof.attempt(target, goal);
            InconclusivePairs gap = found.gap();
            if (gap != null) {
                if (use != Use.IF_IT_PAYS) {
                    known.noteSize(found.size());
                }
                failure = gap.reason();
                return offerViews(goal) ? Stage.VIEWS : fail(failure);
            }
            known.proveSafety(new SafetyProof(
                    Method.PAIRS.id(), found.coverage(target.program().outline()), found.size()));
        }
        return goal == PairGoal.NO_FAULT && known.isLivenessOpen() && offerViews(PairGoal.EXCLUSION)
                ? Stage.PLACES
                : succeed();
    }

    private boolean offerViews(PairGoal aim) {
        OptionalDouble work = ViewProof.leastWork(known.target(), aim);
        viewWork = work.orElse(0);
        return work.isPresent();
    }

    private boolean tryViews(PairGoal aim) {
        if (views == null) {
            views = new ViewProof(known.target(), aim);
        }
        SafetyProof proof = views.attempt(budget()).orElse(null);
        views = null;
        if (proof != null) {
            known.proveSafety(proof);
        }
        return proof != null;
    }

    /** Does what a question with exclusion would, so that a proof of liveness has as much to go on. */
    private Stage findPlaces() {
        if (views != null
                || !PairProof.attempt(known.target(), PairGoal.EXCLUSION).isProof()) {
            tryViews(PairGoal.EXCLUSION);
        }
        return succeed();
    }

    private Stage succeed() {
        return use == Use.ALONE ? fail(InconclusivePairs.OTHER_PROPERTY.reason()) : Stage.DONE;
    }

    /** Ends with the reason why something may be left unknown. */
    private Stage fail(String reason) {
        if (use != Use.IF_IT_PAYS) {
            known.noteGap(reason + "; try --method auto");
        }
        return Stage.DONE;
    }
}
