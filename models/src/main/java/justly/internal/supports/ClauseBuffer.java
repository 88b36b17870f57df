package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.ToIntFunction;

/** Numbers the variables, and holds clauses until the solver takes them. A literal is a variable or its negative. */
final class ClauseBuffer {
    static final int TRUE = 1;
    static final int FALSE = -TRUE;

    /** Longer disjunctions become trees: they are slow to watch, and make long clauses to learn. */
    private static final int WIDEST = 16;

    /** Each clause ends with 0. */
    private final IntArrayList literals = IntArrayList.of(TRUE, 0);

    private int taken;
    private int variables = TRUE;
    private long clauses;

    int newVariable() {
        return ++variables;
    }

    int variables() {
        return variables;
    }

    long clauses() {
        return clauses;
    }

    void add(int... clause) {
        add(IntList.of(clause));
    }

    /** The premise needs one of the options. */
    void require(int premise, IntList options) {
        IntList clause = new IntArrayList(options);
        clause.add(-premise);
        add(clause);
    }

    void add(IntList clause) {
        if (clause.contains(TRUE)) {
            return;
        }
        for (int index = 0; index < clause.size(); index++) {
            if (clause.getInt(index) != FALSE) {
                literals.add(clause.getInt(index));
            }
        }
        literals.add(0);
        clauses++;
    }

    /** A literal that needs one of the options. It may be false though one holds, so it serves only as a reason. */
    int needing(IntList options) {
        if (options.size() > WIDEST) {
            return needing(inGroups(options, this::needing));
        }
        IntList possible = new IntArrayList(options);
        possible.removeIf(literal -> literal == FALSE);
        if (possible.size() <= 1) {
            return possible.isEmpty() ? FALSE : possible.getInt(0);
        }
        int variable = newVariable();
        require(variable, possible);
        return variable;
    }

    /** A literal that holds exactly if one of the options does. */
    int any(IntList options) {
        if (options.size() > WIDEST) {
            return any(inGroups(options, this::any));
        }
        int literal = needing(options);
        for (int option : options) {
            if (option != literal) {
                add(-option, literal);
            }
        }
        return literal;
    }

    /** Two of the options hold together only if the excuse does. The clauses are linear in their number. */
    void atMostOneUnless(int excuse, IntList options) {
        int earlier = FALSE;
        for (int option : options) {
            add(-earlier, -option, excuse);
            earlier = any(IntList.of(earlier, option));
        }
    }

    private static IntList inGroups(IntList options, ToIntFunction<IntList> join) {
        IntList groups = new IntArrayList();
        for (int start = 0; start < options.size(); start += WIDEST) {
            groups.add(join.applyAsInt(options.subList(start, Math.min(start + WIDEST, options.size()))));
        }
        return groups;
    }

    boolean isEmpty() {
        return taken == literals.size();
    }

    /** Removes the oldest clause. */
    int[] take() {
        int end = taken;
        while (literals.getInt(end) != 0) {
            end++;
        }
        int[] clause = new int[end - taken];
        literals.getElements(taken, clause, 0, clause.length);
        taken = end + 1;
        if (isEmpty()) {
            literals.clear();
            taken = 0;
        }
        return clause;
    }
}
