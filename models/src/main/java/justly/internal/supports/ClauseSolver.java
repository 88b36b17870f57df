package justly.internal.supports;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.minisat.core.Solver;
import org.sat4j.minisat.orders.PositiveLiteralSelectionStrategy;
import org.sat4j.minisat.orders.VarOrderHeap;
import org.sat4j.minisat.restarts.LubyRestarts;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;

/** The only class that knows Sat4j, which is therefore not loaded until there is a formula to solve. */
final class ClauseSolver {
    enum Answer {
        MODEL,
        NO_MODEL,
        OUT_OF_EFFORT
    }

    // Sat4j has two lists of watchers and one of undos for each variable, and an object with an array for each clause.
    private static final int VARIABLE_BYTES = 320;
    private static final int CLAUSE_BYTES = 72;
    private static final int LITERAL_BYTES = 4;

    private static final int CONFLICTS_BEFORE_RESTART = 16;
    private static final int PROPAGATIONS_BETWEEN_SAFE_POINTS = 1 << 11;
    private static final int CLAUSES_BETWEEN_SAFE_POINTS = 1 << 9;

    private final Solver<?> solver = (Solver<?>) SolverFactory.newGlucose21();
    private final Limits limits;
    private final HeapShare heap;
    private int variables;
    private boolean contradictory;
    private boolean resuming;
    private long deadline;
    private long nextSafePoint;
    private long learntBytes;
    private @Nullable RuntimeException interruption;

    ClauseSolver(Limits limits, HeapShare heap) {
        this.limits = limits;
        this.heap = heap;
        // A timeout in time would start a timer thread.
        solver.setTimeoutOnConflicts(Integer.MAX_VALUE);
        solver.setSearchListener(new Watch());
        solver.setOrder(new ResumingOrder());
        solver.setRestartStrategy(new LubyRestarts(CONFLICTS_BEFORE_RESTART));
    }

    /** The propagations so far. */
    long effort() {
        return solver.getStats().getPropagations();
    }

    /** Takes all the clauses of a buffer. */
    void load(ClauseBuffer buffer) {
        if (buffer.variables() > variables) {
            heap.add((long) VARIABLE_BYTES * (buffer.variables() - variables));
            variables = buffer.variables();
            solver.newVar(variables);
        }
        for (int count = 1; !buffer.isEmpty(); count++) {
            if (count % CLAUSES_BETWEEN_SAFE_POINTS == 0) {
                limits.safePoint();
            }
            int[] clause = buffer.take();
            heap.add(CLAUSE_BYTES + (long) LITERAL_BYTES * clause.length);
            try {
                solver.addClause(new VecInt(clause));
            } catch (ContradictionException unsatisfiable) {
                contradictory = true;
            }
        }
    }

    /** Looks for a model in which a literal holds, until {@link #effort} has reached the deadline. */
    Answer solve(int assumption, long deadline) {
        if (contradictory) {
            return Answer.NO_MODEL;
        }
        this.deadline = deadline;
        try {
            boolean satisfiable = solver.isSatisfiable(new VecInt(new int[] {assumption}));
            resuming = false;
            return satisfiable ? Answer.MODEL : Answer.NO_MODEL;
        } catch (TimeoutException expired) {
            resuming = true;
            RuntimeException cause = interruption;
            interruption = null;
            if (cause != null) {
                throw cause;
            }
            return Answer.OUT_OF_EFFORT;
        } finally {
            // Otherwise each call leaves a counter of conflicts behind.
            solver.expireTimeout();
        }
    }

    /** The literals that hold in the model just found. */
    IntPredicate model() {
        BitSet positive = new BitSet();
        for (int literal : solver.model()) {
            if (literal > 0) {
                positive.set(literal);
            }
        }
        return literal -> positive.get(Math.abs(literal)) == literal > 0;
    }

    /** An exception must not unwind through Sat4j, which would keep half an assignment. It is thrown once that has returned. */
    private void poll() {
        long spent = effort();
        if (spent >= nextSafePoint) {
            nextSafePoint = spent + PROPAGATIONS_BETWEEN_SAFE_POINTS;
            try {
                heap.add(learntBytes);
                learntBytes = 0;
                limits.safePoint();
            } catch (RuntimeException thrown) {
                interruption = thrown;
            }
        }
        if (interruption != null || spent >= deadline) {
            solver.expireTimeout();
        }
    }

    /** It polls only after a decision or a backjump: where a conflict can still follow, Sat4j cannot be told to stop. */
    @SuppressWarnings("serial") // It is never serialised.
    private final class Watch extends SearchListenerAdapter<ISolverService> {
        @Override
        public void assuming(int literal) {
            poll();
        }

        @Override
        public void backjump(int level) {
            poll();
        }

        @Override
        public void learn(IConstr clause) {
            learntBytes += CLAUSE_BYTES + (long) LITERAL_BYTES * clause.size();
        }

        @Override
        public void delete(IConstr clause) {
            learntBytes -= CLAUSE_BYTES + (long) LITERAL_BYTES * clause.size();
        }
    }

    /**
     * It guesses that an edge is in the support, from which much follows, and not that it is out. Sat4j forgets at each call
     * which variables matter, but a search that was interrupted keeps that.
     */
    @SuppressWarnings("serial") // It is never serialised.
    private final class ResumingOrder extends VarOrderHeap {
        ResumingOrder() {
            super(new PositiveLiteralSelectionStrategy());
        }

        @Override
        public void init() {
            double[] earlier = resuming ? activity.clone() : new double[0];
            super.init();
            for (int variable = 1; variable < earlier.length; variable++) {
                activity[variable] = earlier[variable];
                if (heap.inHeap(variable)) {
                    heap.increase(variable);
                }
            }
        }
    }
}
