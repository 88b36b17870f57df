package justly.engine.space;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a move does to one digit: it needs one of the values, and adds the delta. With a delta of 0 it is a test. */
public record Shift(int digit, Values values, int delta) implements Serializable {
    /** Needs one value, and leaves another. */
    public static Shift step(int digit, int from, int to) {
        return new Shift(digit, Values.of(from), to - from);
    }

    /** Needs one of the values, and changes nothing. */
    public static Shift test(int digit, Values values) {
        return new Shift(digit, values, 0);
    }

    /** The shift that undoes this one. */
    public Shift reversed() {
        return delta == 0 ? this : new Shift(digit, values.plus(delta), -delta);
    }

    /** Spelt out, as is the hash: those that a record gets are slow until the JVM has warmed up, and moves are many. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Shift that && digit == that.digit && delta == that.delta && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * digit + values.hashCode()) + delta;
    }
}
