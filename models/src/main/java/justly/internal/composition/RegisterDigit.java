package justly.internal.composition;

import java.util.ArrayList;
import java.util.List;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.engine.space.Shift;
import justly.engine.space.Values;

/**
 * The digit of a register that is not folded into a thread. Its first values are the stored value, less the lowest.
 *
 * <p>A safe register has more, for while it is being written and the stored value cannot be seen. One says that a lone
 * write is in progress that has met no other. The rest count the writes in progress once some have overlapped. One
 * flag serves them all: a write that starts during another overlaps it, so until no write is left, each has overlap.
 */
public record RegisterDigit(int digit, Register register, RegisterKind kind, int writers) {
    int radix() {
        if (kind != RegisterKind.SAFE) {
            return register.size();
        }
        return (writers > 1 ? overlapping(writers) : loneWrite()) + 1;
    }

    public int storing(int value) {
        return value - register.low();
    }

    /** The value of a safe register during so many writes. */
    public int whileWritten(int writes, boolean overlapped) {
        return overlapped ? overlapping(writes) : loneWrite();
    }

    /** The values under which a read may return one of some offsets, leaving aside regular writes in progress. */
    Values offering(Values offsets) {
        return Values.where(radix(), value -> value >= register.size() || offsets.contains(value));
    }

    /** The ways in which any stored value becomes a given value of the digit. */
    public List<Shift> overwrite(int with) {
        List<Shift> shifts = new ArrayList<>();
        for (int old = 0; old < register.size(); old++) {
            shifts.add(Shift.step(digit, old, with));
        }
        return shifts;
    }

    public List<Shift> startSafeWrite() {
        List<Shift> shifts = overwrite(loneWrite());
        if (writers > 1) {
            shifts.add(Shift.step(digit, loneWrite(), overlapping(2)));
            shifts.add(new Shift(digit, Values.where(radix() - 1, value -> value >= overlapping(1)), 1));
        }
        return shifts;
    }

    /** The last of some overlapping writes leaves any value. */
    public List<Shift> finishSafeWrite(int written) {
        List<Shift> shifts = new ArrayList<>(List.of(Shift.step(digit, loneWrite(), storing(written))));
        if (writers > 1) {
            for (int left = 0; left < register.size(); left++) {
                shifts.add(Shift.step(digit, overlapping(1), left));
            }
            shifts.add(new Shift(digit, Values.where(radix(), value -> value >= overlapping(2)), -1));
        }
        return shifts;
    }

    private int loneWrite() {
        return register.size();
    }

    private int overlapping(int writes) {
        return register.size() + writes;
    }
}
