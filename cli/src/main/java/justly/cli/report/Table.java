package justly.cli.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import justly.api.Algorithm;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.Result;
import justly.cli.terminal.Units;
import justly.internal.explanation.Claim;
import justly.internal.facade.ModelFacts;
import org.jspecify.annotations.Nullable;

/**
 * Rows and columns, before any format.
 *
 * @param legend sentences that help to read it
 * @param caveats sentences without which it would claim too much
 * @param findings those of the caveats that a format without notes must give too
 */
record Table(
        List<Column> columns, List<List<Cell>> rows, List<String> legend, List<String> caveats, List<String> findings) {
    Table(List<Column> columns, List<List<Cell>> rows, List<String> legend, List<String> caveats) {
        this(columns, rows, legend, caveats, List.of());
    }

    Table(List<Column> columns, List<List<Cell>> rows, List<String> legend) {
        this(columns, rows, legend, List.of());
    }

    Table withCaveats(List<String> more) {
        return new Table(
                columns,
                rows,
                legend,
                Stream.concat(caveats.stream(), more.stream()).toList(),
                findings);
    }

    Table withFindings(List<String> found) {
        return new Table(columns, rows, legend, caveats, found).withCaveats(found);
    }

    /** All the sentences that go under the table. */
    List<String> notes() {
        return Stream.concat(legend.stream(), caveats.stream()).toList();
    }

    /** A column, with an id for programs and a heading for people. */
    record Column(String id, String heading, Align align) {
        static Column left(String id, String heading) {
            return new Column(id, heading, Align.LEFT);
        }

        static Column right(String id, String heading) {
            return new Column(id, heading, Align.RIGHT);
        }

        static Column of(MemoryModel model) {
            return new Column(model.id(), model.id(), Align.CENTRE);
        }
    }

    enum Align {
        LEFT,
        CENTRE,
        RIGHT
    }

    /**
     * A cell.
     *
     * @param text for people, such as {@code 1.5 KiB}
     * @param value for programs, such as {@code 1536}
     * @param topic what the cell sums up, so that a report can open it; null if it stands for nothing more
     * @param bounds in words, what the marks of its text say; empty if there is nothing to say
     * @param named the algorithm that the cell names, if it does, which a paper would call by its title
     */
    record Cell(
            String text,
            String value,
            Tone tone,
            @Nullable CellTopic topic,
            String bounds,
            @Nullable Algorithm named) {
        Cell(String text, String value, Tone tone, @Nullable CellTopic topic, String bounds) {
            this(text, value, tone, topic, bounds, null);
        }

        Cell(String text, String value, Tone tone, @Nullable CellTopic topic) {
            this(text, value, tone, topic, "");
        }

        /** A cell that sums up a part of a result, marked with the bounds on which that rests. */
        static Cell about(CellTopic topic, String value, Tone tone) {
            return about(topic, value, value, tone);
        }

        /** The same, where people are told more than programs. */
        static Cell about(CellTopic topic, String text, String value, Tone tone) {
            return new Cell(
                    text + Caveats.marks(topic.result(), topic.properties()),
                    value,
                    tone,
                    topic,
                    Caveats.inBrief(topic.result(), topic.properties()));
        }

        static Cell of(long number) {
            return of(Units.count(number), String.valueOf(number));
        }

        static Cell ofSeconds(double seconds) {
            return of(Units.time(seconds), Units.decimal(seconds, 6));
        }

        /** A cell that names an algorithm by its file. */
        static Cell naming(Algorithm algorithm) {
            String name = DisplayNames.withConstants(algorithm);
            return new Cell(name, name, Tone.PLAIN, null, "", algorithm);
        }

        /** The same with more words, as a cell that needs attention. */
        Cell marked(String more) {
            return new Cell(text + " (" + more + ")", value, Tone.BAD, topic, bounds);
        }

        static Cell of(String text) {
            return of(text, text);
        }

        static Cell of(String text, String value) {
            return new Cell(text, value, Tone.PLAIN, null);
        }
    }

    /**
     * The part of a result that a cell sums up.
     *
     * @param coversFault whether that includes the result's fault
     * @param change how the result's algorithm differs from the one that was asked about, such as "with turn weakened
     *     to safe"; empty if it does not
     */
    record CellTopic(Result result, List<Property> properties, boolean coversFault, String change) {
        CellTopic(Result result, List<Property> properties) {
            this(result, properties, true, "");
        }

        /** One property, which a fault beside it does not explain. */
        static CellTopic only(Result result, Property property) {
            return new CellTopic(result, List.of(property), false, "");
        }

        CellTopic changed(String how) {
            return new CellTopic(result, properties, coversFault, how);
        }

        /** The run that explains the cell. */
        Optional<Claim> claim() {
            return ModelFacts.claims(result, properties).stream()
                    .filter(claim -> coversFault || claim.property() != null)
                    .findFirst();
        }
    }

    enum Tone {
        PLAIN,
        GOOD,
        MIXED,
        BAD,
        /** Undecided, although something is known. */
        PARTIAL,
        UNDECIDED
    }
}
