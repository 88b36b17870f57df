package justly.internal.pairs;

import java.util.OptionalDouble;
import justly.api.Method;
import justly.api.Property;
import justly.internal.automaton.Program;
import justly.internal.proof.CheckTarget;
import justly.internal.proof.Knowledge;
import justly.internal.proof.Prover;
import justly.internal.proof.SafetyProof;

/** Tries once to prove mutual exclusion and the absence of faults by pairs. */
public final class PairProver implements Prover {
    private final Knowledge known;
    private final boolean alone;
    private boolean tried;

    /** @param alone whether no other method follows, so that it is tried even where a search would be cheap */
    public PairProver(Knowledge known, boolean alone) {
        this.known = known;
        this.alone = alone;
    }

    @Override
    public OptionalDouble cost() {
        boolean due = !tried
                && !known.isCovered()
                && (alone || known.safetyToInherit().isPresent() || pays());
        return due ? OptionalDouble.of(0) : OptionalDouble.empty();
    }

    @Override
    public void run() {
        String gap = attempt();
        tried = true;
        if (alone) {
            known.noteGap(gap + "; try --method auto");
        }
    }

    /** Whether pairs might spare a large exploration. */
    private boolean pays() {
        Program program = known.target().program();
        return known.isSound() && known.sizes().isLarge() && PairProof.groupSize(program) < program.threads();
    }

    /** Returns why something may be left unknown. */
    private String attempt() {
        CheckTarget target = known.target();
        if (!known.isAsked(Property.MUTUAL_EXCLUSION)) {
            return InconclusivePairs.OTHER_PROPERTY.reason();
        }
        if (target.memory().registerKind().isEmpty()) {
            return "pairs say nothing of " + target.memory().id();
        }
        known.safetyToInherit().ifPresent(known::proveSafety);
        if (known.safety() == null) {
            PairResults found = PairProof.attempt(target);
            InconclusivePairs gap = found.gap();
            if (gap != null) {
                if (alone) {
                    known.noteSize(found.size());
                }
                return gap.reason();
            }
            known.proveSafety(new SafetyProof(
                    Method.PAIRS.id(), found.coverage(target.program().outline()), found.size()));
        }
        return InconclusivePairs.OTHER_PROPERTY.reason();
    }
}
