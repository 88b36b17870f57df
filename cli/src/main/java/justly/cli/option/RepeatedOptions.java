package justly.cli.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Of an option that takes one value the last counts, so that an alias can be overridden. This tells of the others. */
public final class RepeatedOptions {
    private RepeatedOptions() {}

    /** A warning for each option, and each constant of {@code -D}, that was given different values. */
    public static List<String> warnings(ParseResult parsed) {
        Map<String, List<String>> given = new LinkedHashMap<>();
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            for (String value : option.originalStringValues()) {
                int equals = value.indexOf('=');
                if (option.longestName().equals("-D") && equals > 0) {
                    add(
                            given,
                            "-D " + value.substring(0, equals).strip(),
                            value.substring(equals + 1).strip());
                } else if (!option.isMultiValue() && !option.typeInfo().isBoolean()) {
                    add(given, option.longestName(), value);
                }
            }
        }
        List<String> warnings = new ArrayList<>();
        for (Map.Entry<String, List<String>> option : given.entrySet()) {
            List<String> values = option.getValue();
            if (values.size() > 1) {
                warnings.add("warning: " + option.getKey() + " takes one value, so only the last counts: "
                        + values.get(values.size() - 1) + ".");
            }
        }
        if (parsed.hasSubcommand()) {
            warnings.addAll(warnings(parsed.subcommand()));
        }
        return warnings;
    }

    private static void add(Map<String, List<String>> given, String option, String value) {
        List<String> values = given.getOrDefault(option, new ArrayList<>());
        values.remove(value);
        values.add(value);
        given.put(option, values);
    }
}
