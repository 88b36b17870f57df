package justly.internal.composition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import justly.api.InputException;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.internal.automaton.Program;

/** The moves of a space as they are made, up to a limit. */
public final class MoveList {
    /** The most moves of a full semantics, and the most values of one of its digits. */
    public static final int FULL_LIMIT = 1_000_000;

    /** What a move takes here and in the tables of the engine, and what each further shift adds. */
    private static final int MOVE_BYTES = 256;

    private static final int SHIFT_BYTES = 16;
    private static final int WAY_BYTES = 64;

    private final SetupBudget budget;
    private final List<Move> moves = new ArrayList<>();
    private final int limit;
    private final Function<String, InputException> refusal;

    /** @param refusal is given the advice on how to have fewer moves */
    MoveList(int limit, Function<String, InputException> refusal, SetupBudget budget) {
        this.budget = budget;
        this.limit = limit;
        this.refusal = refusal;
    }

    /** The list for a full semantics. */
    public static MoveList full(Program program, SetupBudget budget) {
        return new MoveList(
                FULL_LIMIT, advice -> tooLargeForFull(program, "it needs more than 1,000,000 kinds of move"), budget);
    }

    public static InputException tooLargeForFull(Program program, String reason) {
        return new InputException(program.source().origin() + ": too large for the full semantics with "
                + program.threads() + " threads: " + reason + ". Use the reduced semantics, which gives the same"
                + " verdicts.");
    }

    public void add(Shift lead, List<Shift> others, int cost) {
        add(lead, others, cost, List.of());
    }

    void add(Shift lead, List<Shift> others, int cost, List<Shift> followers) {
        expect(1);
        budget.stepHolding(MOVE_BYTES + (long) SHIFT_BYTES * (others.size() + followers.size()));
        List<Shift> shifts = new ArrayList<>(others.size() + 1);
        shifts.add(lead);
        shifts.addAll(others);
        moves.add(new Move(shifts, cost, followers));
    }

    /** Counts a list of so many shifts, which is held until it has become a move. */
    void hold(int shifts) {
        budget.stepHolding(WAY_BYTES + (long) Integer.BYTES * shifts);
    }

    /** Refuses at once if so many more moves would pass the limit. */
    public void expect(double more) {
        expect(more, "use smaller domains");
    }

    /** The same, where the cause is known. */
    void expect(double more, String advice) {
        budget.step();
        if (moves.size() + more > limit) {
            throw refusal.apply(advice);
        }
    }

    public List<Move> list() {
        return moves;
    }
}
