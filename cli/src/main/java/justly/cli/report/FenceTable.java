package justly.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import justly.api.Fences;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.Result;
import justly.api.Status;
import justly.cli.report.Table.Cell;
import justly.cli.report.Table.CellTopic;
import justly.cli.report.Table.Column;
import justly.cli.report.Table.Tone;
import justly.cli.terminal.Units;
import justly.internal.facade.AlgorithmFacts;

/** The minimal sets of fences, with a row for each fence of each. */
final class FenceTable {
    private FenceTable() {}

    static Table of(Fences fences) {
        List<List<Cell>> rows = new ArrayList<>();
        for (int index = 0; index < fences.placements().size(); index++) {
            Fences.Placement placement = fences.placements().get(index);
            Cell set = Cell.of(String.valueOf(index + 1));
            Cell kept = kept(
                    placement.result(),
                    fences.atomic(),
                    placement.writes().isEmpty() ? "" : "with the fences of set " + (index + 1));
            if (placement.writes().isEmpty()) {
                rows.add(List.of(set, Cell.of(""), Cell.of(""), Cell.of("none"), kept, Cell.of("")));
            }
            for (Fences.Position write : placement.writes()) {
                rows.add(List.of(
                        set,
                        Cell.of(String.valueOf(write.line())),
                        Cell.of(String.valueOf(write.column())),
                        Cell.of(AlgorithmFacts.statement(fences.atomic().algorithm(), write)),
                        kept,
                        index == 0 ? lost(fences, write) : Cell.of("")));
            }
        }
        List<Column> columns = List.of(
                Column.right("set", "Set"),
                Column.right("line", "Line"),
                Column.right("column", "Column"),
                Column.left("write", "Fence after"),
                Column.of(MemoryModel.TSO),
                Column.left("without", "Without it"));
        List<String> legend = new ArrayList<>(List.of(meaning(fences)));
        spare(fences).ifPresent(legend::add);
        List<String> caveats = Caveats.notes(
                fences.placements().stream()
                        .map(placement -> List.of(placement.result()))
                        .toList(),
                row -> "set " + (row + 1));
        return new Table(columns, rows, legend, caveats);
    }

    /** A set is checked only for what holds under atomic-t. The rest fails under tso too, so the letter is the same. */
    private static Cell kept(Result fenced, Result atomic, String change) {
        List<Property> asked = List.copyOf(atomic.properties().keySet());
        String text = atomic.verdict()
                .map(verdict -> String.valueOf(verdict.letter()))
                .orElseGet(() -> asked.stream()
                        .map(each -> atomic.status(each).id())
                        .distinct()
                        .collect(Collectors.joining(", ")));
        boolean allHold = asked.stream().allMatch(each -> atomic.status(each) == Status.HOLDS);
        return Cell.about(
                new CellTopic(fenced, List.copyOf(fenced.properties().keySet())).changed(change),
                text,
                allHold ? Tone.GOOD : Tone.MIXED);
    }

    private static Cell lost(Fences fences, Fences.Position write) {
        for (Fences.Need need : fences.needs()) {
            if (need.write().equals(write)) {
                Result result = need.result();
                CellTopic loss = DisplayNames.loss(result, fences.atomic())
                        .changed("without the fence after "
                                + AlgorithmFacts.statement(fences.atomic().algorithm(), write) + " in line "
                                + write.line()
                                + (fences.needs().stream()
                                                        .filter(each ->
                                                                each.write().line() == write.line())
                                                        .count()
                                                > 1
                                        ? ", column " + write.column()
                                        : ""));
                String text = result.fault() != null
                        ? "a fault is reachable"
                        : loss.properties().stream()
                                        .filter(property -> result.status(property) == Status.VIOLATED)
                                        .findFirst()
                                        .orElse(Property.MUTUAL_EXCLUSION)
                                        .id()
                                + " is violated";
                return new Cell(text, text, Tone.BAD, loss);
            }
        }
        return Cell.of("");
    }

    private static String meaning(Fences fences) {
        String kept = DisplayNames.standing(fences.atomic());
        if (new Report.Fencing(fences).isHopeless()) {
            return "No fence helps. Even under atomic-t, " + kept + ".";
        }
        if (fences.stopped() != null) {
            return "The search is inconclusive, because " + fences.stopped() + ".";
        }
        if (fences.placements().isEmpty()) {
            return "No set of fences gives tso all that holds under atomic-t, where " + kept + ".";
        }
        int fewest = fences.placements().get(0).writes().size();
        boolean fenced = !AlgorithmFacts.fences(fences.atomic().algorithm()).isEmpty();
        if (fewest == 0) {
            return "No " + (fenced ? "further " : "") + "fence is needed. Under tso, as under atomic-t, " + kept + ".";
        }
        int sets = fences.placements().size();
        return "It takes " + Units.count(fewest, fenced ? "further fence" : "fence") + ", and there "
                + (sets == 1 ? "is 1 minimal set. With it" : "are " + sets + " minimal sets. With any of them")
                + ", as under atomic-t, " + kept + ".";
    }

    private static Optional<String> spare(Fences fences) {
        List<Fences.Position> own = AlgorithmFacts.fences(fences.atomic().algorithm());
        if (own.isEmpty() || fences.placements().isEmpty()) {
            return Optional.empty();
        }
        List<String> places = fences.spare().stream()
                .map(fence -> "line " + fence.line()
                        + (own.stream()
                                                .filter(each -> each.line() == fence.line())
                                                .count()
                                        > 1
                                ? " (column " + fence.column() + ")"
                                : ""))
                .toList();
        String lead = fences.placements().get(0).writes().isEmpty() ? "The" : "With set 1, the";
        return Optional.of(lead
                + switch (places.size()) {
                    case 0 -> " file's own fences are all needed.";
                    case 1 -> " file's own fence in " + places.get(0) + " could go.";
                    default -> " file's own fences in " + DisplayNames.list(places) + " could each go alone.";
                });
    }
}
