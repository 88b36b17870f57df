package justly.internal.composition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import justly.api.InputException;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.internal.automaton.Program;

/** The moves of a space as they are made, up to a limit. */
public final class MoveList {
    /** The most moves of a full semantics, and the most values of one of its digits. */
    public static final int FULL_LIMIT = 1_000_000;

    private final List<Move> moves = new ArrayList<>();
    private final int limit;
    private final Supplier<InputException> refusal;

    MoveList(int limit, Supplier<InputException> refusal) {
        this.limit = limit;
        this.refusal = refusal;
    }

    /** The list for a full semantics. */
    public static MoveList full(Program program) {
        return new MoveList(FULL_LIMIT, () -> tooLargeForFull(program, "it needs more than 1,000,000 kinds of move"));
    }

    public static InputException tooLargeForFull(Program program, String reason) {
        return new InputException(program.source().origin() + ": too large for the full semantics with "
                + program.threads() + " threads: " + reason + ". Use the reduced semantics, which gives the same"
                + " verdicts.");
    }

    public void add(Shift lead, List<Shift> others, int cost) {
        expect(1);
        List<Shift> shifts = new ArrayList<>(others.size() + 1);
        shifts.add(lead);
        shifts.addAll(others);
        moves.add(new Move(shifts, cost));
    }

    /** Refuses at once if so many more moves would pass the limit. */
    public void expect(double more) {
        if (moves.size() + more > limit) {
            throw refusal.get();
        }
    }

    public List<Move> list() {
        return moves;
    }
}
