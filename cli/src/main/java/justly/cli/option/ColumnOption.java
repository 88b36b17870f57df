package justly.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import justly.cli.report.EffortColumn;
import picocli.CommandLine.Option;

/** The further columns of a table of verdicts. */
public final class ColumnOption {
    @Option(
            names = "--columns",
            paramLabel = "states,time",
            description = "Adds a column to the table for the states, the time or both.")
    private List<String> typed = new ArrayList<>();

    public List<EffortColumn> columns() {
        Map<String, EffortColumn> known = OptionValues.byName(EffortColumn.values(), EffortColumn::id);
        return OptionParsing.parseAll("--columns", typed, name -> List.of(OptionValues.choose("column", name, known)));
    }
}
