package justly.cli.option;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import justly.api.InputException;
import justly.api.Question;

/** Sizes, times and counts as users type them. Each method throws an {@link InputException} with an example. */
public final class Quantities {
    private static final String NUMBER = "(\\d+(?:\\.\\d+)?|\\.\\d+)\\s*";
    private static final int MAX_WORKERS = 1024;
    private static final int MAX_REPEATS = 1000;

    private Quantities() {}

    /** The bytes of a size such as {@code 512M} or {@code 1.5GiB}. Every unit is a power of 1024. */
    public static long size(String typed) {
        Matcher size = Pattern.compile(NUMBER + "(?:([kmgtp])i?)?b?")
                .matcher(typed.strip().toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            throw new InputException("'" + typed + "' is not a size. Write one such as 512M or 20G.");
        }
        int power = size.group(2) == null ? 0 : "kmgtp".indexOf(size.group(2)) + 1;
        return positive(new BigDecimal(size.group(1)).multiply(BigDecimal.valueOf(1L << (10 * power))), typed);
    }

    /** A time such as {@code 2s}, {@code 10m} or {@code 1h30m}. A bare number counts seconds. */
    public static Duration time(String typed) {
        String text = typed.strip().toLowerCase(Locale.ROOT);
        Matcher part =
                Pattern.compile(NUMBER + "(ms|sec|s|min|m|h|d)\\s*").matcher(text.matches(NUMBER) ? text + "s" : text);
        BigDecimal nanos = BigDecimal.ZERO;
        do {
            if (!part.lookingAt()) {
                throw new InputException("'" + typed + "' is not a time. Write one such as 2s, 10m or 1h30m.");
            }
            Duration unit = switch (part.group(2)) {
                case "ms" -> Duration.ofMillis(1);
                case "s", "sec" -> Duration.ofSeconds(1);
                case "m", "min" -> Duration.ofMinutes(1);
                case "h" -> Duration.ofHours(1);
                default -> Duration.ofDays(1);
            };
            nanos = nanos.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit.toNanos())));
            part.region(part.end(), part.regionEnd());
        } while (part.regionStart() < part.regionEnd());
        return Duration.ofNanos(positive(nanos, typed));
    }

    public static int workers(String typed) {
        int workers = typed.matches("\\d{1,4}") ? Integer.parseInt(typed) : 0;
        if (workers < 1 || workers > MAX_WORKERS) {
            throw new InputException("'" + typed + "' is not a number of workers from 1 to " + MAX_WORKERS + ".");
        }
        return workers;
    }

    public static int repeats(String typed) {
        int repeats = typed.strip().matches("\\d{1,4}") ? Integer.parseInt(typed.strip()) : 0;
        if (repeats < 1 || repeats > MAX_REPEATS) {
            throw new InputException("'" + typed + "' is not a number of repeats from 1 to " + MAX_REPEATS + ".");
        }
        return repeats;
    }

    /** The number of writes that a store buffer holds. */
    public static int buffer(String typed) {
        int size = typed.strip().matches("\\d{1,4}") ? Integer.parseInt(typed.strip()) : 0;
        if (size < 1 || size > Question.LARGEST_BUFFER) {
            throw new InputException("'" + typed + "' is not a number of writes from 1 to " + Question.LARGEST_BUFFER
                    + "." + (typed.strip().equals("0") ? " Without store buffers, tso is atomic-t." : ""));
        }
        return size;
    }

    /** The number of a register's newest writes that are kept. */
    public static int history(String typed) {
        int size = typed.strip().matches("\\d{1,4}") ? Integer.parseInt(typed.strip()) : 0;
        if (size < Question.SMALLEST_HISTORY || size > Question.LARGEST_HISTORY) {
            throw new InputException("'" + typed + "' is not a number of writes from " + Question.SMALLEST_HISTORY
                    + " to " + Question.LARGEST_HISTORY + ".");
        }
        return size;
    }

    /** Half the range of a long is allowed, so that the amount can be added to a clock or an offset. */
    private static long positive(BigDecimal amount, String typed) {
        if (amount.compareTo(BigDecimal.ONE) < 0) {
            throw new InputException("'" + typed + "' must be more than zero.");
        }
        if (amount.compareTo(BigDecimal.valueOf(Long.MAX_VALUE / 2)) > 0) {
            throw new InputException("'" + typed + "' is too large.");
        }
        return amount.longValue();
    }
}
