package justly.cli.report;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import justly.api.Result;
import justly.cli.terminal.DisplayWidth;
import justly.cli.terminal.Units;
import org.jspecify.annotations.Nullable;

/**
 * How the results of a batch differ from those of an earlier run.
 *
 * @param baseline the name of its file
 * @param unchanged the results that both runs have decided alike
 */
public record Changes(String baseline, List<Entry> entries, int unchanged) {
    /** In the order in which they are listed. */
    public enum Kind {
        CHANGED("Changed since the baseline"),
        UNDECIDED("Undecided, so not known to be unchanged"),
        NEW("New since the baseline"),
        GONE("Gone since the baseline");

        private final String heading;

        Kind(String heading) {
            this.heading = heading;
        }

        String heading() {
            return heading;
        }

        String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One line of a list.
     *
     * @param check with its model
     * @param detail empty if it is about the whole result
     * @param result null if that is gone
     */
    public record Entry(
            Kind kind,
            String check,
            String detail,
            @Nullable Result result) {
        String text() {
            return detail.isEmpty() ? check : check + ": " + detail;
        }
    }

    public boolean anyChanged() {
        return !of(Kind.CHANGED).isEmpty();
    }

    /** The entries under a heading for each kind, and then the totals. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            if (!of(kind).isEmpty()) {
                lines.add(kind.heading() + ":");
                of(kind).forEach(entry -> lines.add("  " + DisplayWidth.printable(entry.text())));
            }
        }
        lines.add(DisplayWidth.printable(summary()));
        if (unchanged == 0
                && of(Kind.CHANGED).isEmpty()
                && of(Kind.UNDECIDED).isEmpty()
                && !of(Kind.NEW).isEmpty()) {
            lines.add("warning: the baseline has none of these results, so nothing was compared.");
        }
        return lines;
    }

    /** Such as "Against last.json: 10 results unchanged, 2 changed." */
    String summary() {
        StringBuilder text =
                new StringBuilder("Against " + baseline + ": " + Units.count(unchanged, "result") + " unchanged");
        for (Kind kind : Kind.values()) {
            if (!of(kind).isEmpty()) {
                text.append(", ")
                        .append(Units.count(of(kind).size()))
                        .append(' ')
                        .append(kind.id());
            }
        }
        return text + ".";
    }

    List<Entry> of(Kind kind) {
        return entries.stream().filter(entry -> entry.kind() == kind).toList();
    }

    /** The entries about each result, which is found by its identity. */
    IdentityHashMap<Result, List<Entry>> byResult() {
        IdentityHashMap<Result, List<Entry>> found = new IdentityHashMap<>();
        for (Entry entry : entries) {
            if (entry.result() != null) {
                found.computeIfAbsent(entry.result(), unused -> new ArrayList<>())
                        .add(entry);
            }
        }
        return found;
    }
}
