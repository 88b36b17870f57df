package justly.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import justly.api.Coverage;
import justly.api.Effort;
import justly.api.Exploration;
import justly.cli.terminal.Units;

/** Explorations as a table, with a row for each. */
final class SizeTable {
    private SizeTable() {}

    static Table of(List<Sample> samples) {
        boolean repeated = samples.stream().anyMatch(sample -> sample.repeat() > 1);
        boolean oneAlgorithm = samples.stream()
                        .map(sample ->
                                DisplayNames.withThreads(sample.exploration().algorithm()))
                        .distinct()
                        .count()
                == 1;
        List<List<Table.Cell>> rows = new ArrayList<>();
        Set<String> notes = new LinkedHashSet<>();
        Set<String> caveats = new LinkedHashSet<>();
        for (Sample sample : samples) {
            Exploration exploration = sample.exploration();
            List<Table.Cell> row = new ArrayList<>(figures(exploration, caveats));
            row.add(Table.Cell.of(sample.workers()));
            if (repeated) {
                row.add(Table.Cell.of(sample.repeat()));
            }
            rows.add(row);
            String lead = (oneAlgorithm ? "" : DisplayNames.withThreads(exploration.algorithm()) + ", ")
                    + exploration.memory() + ": ";
            remarks(exploration).forEach(remark -> notes.add(lead + remark));
        }
        List<Table.Column> columns = new ArrayList<>(List.of(
                Table.Column.left("algorithm", "Algorithm"),
                Table.Column.right("threads", "Threads"),
                Table.Column.left("model", "Model"),
                Table.Column.right("states", "States"),
                Table.Column.right("transitions", "Transitions"),
                Table.Column.right("seconds", "Time"),
                Table.Column.right("statesPerSecond", "States/s"),
                Table.Column.right("peakBytes", "Memory"),
                Table.Column.right("bytesPerState", "Bytes/state"),
                Table.Column.left("complete", "Complete"),
                Table.Column.right("workers", "Workers")));
        if (repeated) {
            columns.add(Table.Column.right("repeat", "Repeat"));
        }
        return new Table(columns, rows, List.copyOf(notes), List.copyOf(caveats));
    }

    private static List<Table.Cell> figures(Exploration exploration, Set<String> caveats) {
        Effort effort = exploration.effort();
        boolean complete = exploration.stopped() == null;
        double bytesEach = (double) exploration.peakBytes() / (double) Math.max(1, effort.states());
        Table.Cell blank = Table.Cell.of("");
        return List.of(
                Table.Cell.naming(exploration.algorithm()),
                Table.Cell.of(exploration.algorithm().threads()),
                Table.Cell.of(exploration.memory()),
                // That no buffer has filled says nothing until the whole space is covered.
                complete ? states(exploration, caveats) : Table.Cell.of(effort.states()),
                // Transitions are counted only once all the states are known.
                complete || effort.transitions() > 0 ? Table.Cell.of(effort.transitions()) : blank,
                effort.cached() ? blank : Table.Cell.ofSeconds(effort.seconds()),
                // A resumed run's time covers only a part of its states.
                effort.resumed() || effort.seconds() <= 0
                        ? blank
                        : Table.Cell.of(Math.round((double) effort.states() / effort.seconds())),
                Table.Cell.of(Units.bytes(exploration.peakBytes()), String.valueOf(exploration.peakBytes())),
                Table.Cell.of(effort.states() == 0 ? "" : Units.decimal(bytesEach, 2)),
                Table.Cell.of(complete ? "yes" : "no", String.valueOf(complete)));
    }

    private static Table.Cell states(Exploration exploration, Set<String> caveats) {
        Table.Cell count = Table.Cell.of(exploration.effort().states());
        Coverage.Buffer buffer = exploration.buffer();
        if (buffer != null) {
            caveats.add(Caveats.ofSpace(buffer));
            return bounded(count, buffer.filled(), Caveats.inBrief(buffer));
        }
        Coverage.History history = exploration.history();
        if (history != null) {
            caveats.add(HistoryCaveats.ofSpace(history));
            return bounded(count, !history.exact(), HistoryCaveats.inBrief(history));
        }
        return count;
    }

    private static Table.Cell bounded(Table.Cell count, boolean met, String bounds) {
        return new Table.Cell(count.text() + (met ? Caveats.SIZED : ""), count.value(), Table.Tone.PLAIN, null, bounds);
    }

    private static List<String> remarks(Exploration exploration) {
        List<String> remarks = new ArrayList<>();
        if (exploration.effort().cached()) {
            remarks.add("these figures were stored by an earlier run, without its time.");
        } else if (exploration.effort().resumed()) {
            remarks.add("the run was resumed, so the time is that of its last part.");
        }
        if (exploration.stopped() != null) {
            remarks.add("only a part was explored, because " + exploration.stopped() + ".");
        }
        return remarks;
    }
}
