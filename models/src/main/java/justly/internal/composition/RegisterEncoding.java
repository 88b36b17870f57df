package justly.internal.composition;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import justly.api.Register;
import justly.engine.space.Shift;

/**
 * How the digits hold a register whose operations take effect at one moment.
 *
 * @param digit {@link #CONSTANT} if the register keeps its one value
 * @param values those that it can hold, in ascending order. The digit counts them.
 */
public record RegisterEncoding(int digit, IntList values) {
    public static final int CONSTANT = -1;

    /** A digit with a value for each of the register's domain. */
    public static RegisterEncoding whole(int digit, Register register) {
        return new RegisterEncoding(
                digit,
                IntList.of(
                        IntStream.rangeClosed(register.low(), register.high()).toArray()));
    }

    boolean canHold(int value) {
        return index(value) >= 0;
    }

    /** The shifts that find one value, and leave another. */
    public List<Shift> change(int from, int to) {
        return digit == CONSTANT ? List.of() : List.of(Shift.step(digit, index(from), index(to)));
    }

    /** The shifts of each way to leave a value, whatever was there. */
    List<List<Shift>> overwrite(int with) {
        return values.intStream().mapToObj(old -> change(old, with)).toList();
    }

    private int index(int value) {
        return Collections.binarySearch(values, value);
    }
}
