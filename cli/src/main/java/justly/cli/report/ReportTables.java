package justly.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import justly.api.Algorithm;
import justly.api.RegisterKind;
import justly.api.Weakest;
import justly.cli.report.Table.Cell;
import justly.cli.report.Table.Column;

/** Each kind of report as one table. */
final class ReportTables {
    private ReportTables() {}

    static Table of(Report report) {
        if (report instanceof Report.Verdicts verdicts) {
            return VerdictTables.byAlgorithm(verdicts.rows(), verdicts.columns());
        }
        if (report instanceof Report.Batch batch) {
            return BatchTable.of(batch);
        }
        if (report instanceof Report.Check check) {
            return CheckTables.brief(check);
        }
        if (report instanceof Report.Sizes sizes) {
            return SizeTable.of(sizes.samples());
        }
        if (report instanceof Report.Weakening weakening) {
            return choices(weakening.weakest())
                    .withCaveats(FileNotes.of(weakening.weakest().atomic()));
        }
        if (report instanceof Report.Fencing fencing) {
            return FenceTable.of(fencing.fences()).withCaveats(FileNotes.of(fencing.atomic()));
        }
        if (report instanceof Report.MemoryOrders found) {
            return OrderTable.of(found).withCaveats(FileNotes.of(found.atomic()));
        }
        return catalogue(((Report.Listing) report).entries());
    }

    /** A row for each declaration, and a column for each minimal choice. */
    private static Table choices(Weakest weakest) {
        List<Weakest.Choice> choices = new Report.Weakening(weakest).isHopeless() ? List.of() : weakest.choices();
        List<Column> columns = new ArrayList<>(List.of(Column.left("register", "Register")));
        Map<String, List<Cell>> rows = new LinkedHashMap<>();
        Set<String> caveats = new LinkedHashSet<>(Caveats.notes(List.of(List.of(weakest.atomic()))));
        for (Weakest.Choice choice : choices) {
            int number = columns.size();
            columns.add(
                    choices.size() == 1
                            ? Column.left("kind", "Weakest kind")
                            : Column.left("choice" + number, "Choice " + number));
            if (!choice.assumed().isEmpty()
                    && !choice.assumed().equals(weakest.atomic().coverage().assumed())) {
                caveats.add(
                        Caveats.ofChoice(choices.size() == 1 ? "these kinds" : "choice " + number, choice.assumed()));
            }
            choice.kinds()
                    .forEach((declaration, kind) -> rows.computeIfAbsent(
                                    declaration, name -> new ArrayList<>(List.of(Cell.of(name))))
                            .add(kindCell(weakest, choice, declaration, kind)));
        }
        return new Table(columns, List.copyOf(rows.values()), List.of(meaning(weakest)), List.copyOf(caveats));
    }

    private static Cell kindCell(Weakest weakest, Weakest.Choice choice, String declaration, RegisterKind kind) {
        String text = kind.id() + (choice.assumed().isEmpty() ? "" : Caveats.ASSUMED);
        String bounds = choice.assumed().isEmpty() ? "" : Caveats.within(choice.assumed());
        for (Weakest.Limit limit : choice.limits()) {
            if (limit.declaration().equals(declaration)) {
                Table.CellTopic loss = DisplayNames.loss(limit.result(), weakest.atomic())
                        .changed("with " + declaration + " weakened from " + kind.id() + " to "
                                + limit.kind().id());
                return new Cell(text, kind.id(), Table.Tone.MIXED, loss, bounds);
            }
        }
        return new Cell(text, kind.id(), Table.Tone.PLAIN, null, bounds);
    }

    private static String meaning(Weakest weakest) {
        if (weakest.stopped() != null) {
            return "The search is inconclusive, because " + weakest.stopped() + ".";
        }
        String kept = DisplayNames.standing(weakest.atomic());
        if (new Report.Weakening(weakest).isHopeless()) {
            return "No choice of kinds helps. Even with atomic registers, " + kept + ".";
        }
        if (weakest.choices().get(0).kinds().isEmpty()) {
            return "Every register has a fixed kind, so there is nothing to choose. Under atomic-t, " + kept + ".";
        }
        return "With these kinds, as under atomic-t, " + kept + ".";
    }

    private static Table catalogue(List<CatalogueEntry> entries) {
        List<List<Cell>> rows = new ArrayList<>();
        for (CatalogueEntry entry : entries) {
            Algorithm algorithm = entry.algorithm();
            rows.add(List.of(
                    Cell.of(algorithm.source().name()),
                    Cell.of(entry.threads()),
                    Cell.of(algorithm.threads()),
                    Cell.of(algorithm.registers().size()),
                    Cell.of(String.join(", ", entry.operations())),
                    Cell.of(algorithm.title())));
        }
        List<Column> columns = List.of(
                Column.left("algorithm", "Algorithm"),
                Column.left("threads", "Threads"),
                Column.right("defaultThreads", "Default"),
                Column.right("registers", "Registers"),
                Column.left("operations", "Operations"),
                Column.left("title", "Title"));
        return new Table(columns, rows, List.of("Registers are counted at the default number of threads."));
    }
}
