package justly.internal.supports;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A formula with its solver. It serves either the question of deadlock, or those of starvation in the order of victims. */
final class SupportSearch {
    private final SupportFormula formula;
    private final Limits limits;
    private final HeapShare heap;
    private final ClauseSolver solver;

    /** The latest model, with the number of clauses at that time. If testing it adds none, it obeys every rule. */
    private @Nullable IntPredicate model;

    private long clausesOfModel;
    private boolean premiseStated;
    private int victimsExcluded;

    SupportSearch(SupportFormula formula, Limits limits) {
        this.formula = formula;
        this.limits = limits;
        heap = new HeapShare(limits);
        solver = new ClauseSolver(limits, heap);
    }

    ProofStatus refuteDeadlock(long effort) {
        state(formula.deadlock());
        return refute(ClauseBuffer.TRUE, effort);
    }

    /** It must have been proved that there is no deadlock, and that no earlier thread starves. */
    ProofStatus refuteStarvation(int victim, long effort) {
        state(-formula.deadlock());
        catchUp();
        while (victimsExcluded < victim) {
            formula.clauses().add(-formula.starves(victimsExcluded++));
        }
        return refute(formula.starves(victim), effort);
    }

    long clauses() {
        return formula.clauses().clauses();
    }

    long effort() {
        return solver.effort();
    }

    void release() {
        heap.release();
    }

    private void state(int premise) {
        if (!premiseStated) {
            formula.clauses().add(premise);
            premiseStated = true;
        }
    }

    private ProofStatus refute(int assumption, long effort) {
        long deadline = effort() + Math.min(effort, Long.MAX_VALUE - effort());
        while (true) {
            catchUp();
            if (model != null && clausesOfModel == clauses()) {
                return ProofStatus.NOTHING_SHOWN;
            }
            ClauseSolver.Answer answer =
                    effort() < deadline ? solver.solve(assumption, deadline) : ClauseSolver.Answer.OUT_OF_EFFORT;
            if (answer != ClauseSolver.Answer.MODEL) {
                return answer == ClauseSolver.Answer.NO_MODEL ? ProofStatus.PROVED : ProofStatus.UNFINISHED;
            }
            model = solver.model();
            clausesOfModel = clauses();
            formula.refine(model);
        }
    }

    private void catchUp() {
        solver.load(formula.clauses());
        while (!formula.agenda().isEmpty()) {
            limits.safePoint();
            formula.agenda().runNext();
            solver.load(formula.clauses());
        }
    }
}
