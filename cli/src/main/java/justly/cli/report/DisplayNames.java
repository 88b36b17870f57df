package justly.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import justly.api.Algorithm;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Status;
import justly.api.Verdict;
import justly.cli.terminal.Units;
import org.jspecify.annotations.Nullable;

/** What reports call algorithms and verdicts. */
public final class DisplayNames {
    public static final String UNBOUNDED = "unbounded";

    private DisplayNames() {}

    /** Such as {@code bakery (MAX=5)}. */
    static String withConstants(Algorithm algorithm) {
        return algorithm.source().name() + constants(algorithm.constants());
    }

    /** Such as {@code bakery (MAX=5), 3 threads}. */
    static String withThreads(Algorithm algorithm) {
        return withThreads(algorithm.source().name(), algorithm.constants(), algorithm.threads());
    }

    public static String withThreads(String name, Map<String, String> constants, int threads) {
        return name + constants(constants) + ", " + Units.count(threads, "thread");
    }

    /** Such as {@code Bakery (MAX=5)}. */
    static String titleWithConstants(Algorithm algorithm) {
        return algorithm.title() + constants(algorithm.constants());
    }

    /** A status, or for bounded bypass the bound or "unbounded". */
    public static String outcome(Property property, Outcome outcome) {
        return outcome(property.id(), outcome.status(), outcome.bound());
    }

    public static String outcome(String property, Status status, @Nullable Integer bound) {
        if (bound != null) {
            return bound.toString();
        }
        return property.equals(Property.BOUNDED_BYPASS.id()) && status == Status.VIOLATED ? UNBOUNDED : status.id();
    }

    /** Such as {@code Bakery (MAX=5), 3 threads}. */
    static String heading(Algorithm algorithm) {
        return titleWithConstants(algorithm) + ", " + Units.count(algorithm.threads(), "thread");
    }

    private static String constants(Map<String, String> constants) {
        List<String> settings = new ArrayList<>();
        constants.forEach((name, value) -> settings.add(name + "=" + value));
        return settings.isEmpty() ? "" : " (" + String.join(", ", settings) + ")";
    }

    /** Such as "a, b and c". */
    static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    static String capitalised(String clause) {
        return Character.toUpperCase(clause.charAt(0)) + clause.substring(1);
    }

    /** The declarations whose kind does not follow the memory model. */
    static Map<String, RegisterKind> fixedKinds(Algorithm algorithm) {
        Map<String, RegisterKind> kinds = new LinkedHashMap<>();
        for (Register register : algorithm.registers()) {
            if (register.fixedKind() != null) {
                kinds.put(register.declaration(), register.fixedKind());
            }
        }
        return kinds;
    }

    static String meaning(Verdict verdict) {
        return switch (verdict) {
            case NOT_EXCLUSIVE -> "mutual exclusion is violated";
            case FAULTY -> "a fault is reachable";
            case ONLY_EXCLUSIVE -> "mutual exclusion holds, but deadlock freedom does not";
            case DEADLOCK_FREE -> "mutual exclusion and deadlock freedom hold, but starvation freedom does not";
            case STARVATION_FREE -> "mutual exclusion, deadlock freedom and starvation freedom all hold";
            case INCONCLUSIVE -> "inconclusive";
        };
    }

    /** A clause that sums up a result. */
    static String standing(Result result) {
        List<String> clauses = new ArrayList<>();
        Optional<Verdict> verdict = result.verdict();
        if (verdict.isPresent()) {
            clauses.add(PossibleLetters.of(result).clause(HistoryCaveats.mark(result, Property.defaults())));
        } else if (result.fault() != null) {
            clauses.add(meaning(Verdict.FAULTY));
        }
        result.properties().forEach((property, outcome) -> {
            if (verdict.isEmpty() || !Property.defaults().contains(property)) {
                clauses.add(property.id()
                        + (outcome.status() == Status.HOLDS ? " " : " is ")
                        + outcome.status().id()
                        + HistoryCaveats.mark(result, List.of(property)));
            }
        });
        return String.join("; ", clauses);
    }

    /** Such as "safe flag, regular turn". */
    static String kinds(Algorithm algorithm) {
        List<String> kinds = new ArrayList<>();
        fixedKinds(algorithm).forEach((declaration, kind) -> kinds.add(kind.id() + " " + declaration));
        return String.join(", ", kinds);
    }

    /** The properties that a weakening, or a missing fence, answers otherwise than atomic registers do. */
    static Table.CellTopic loss(Result weaker, Result atomic) {
        List<Property> lost = new ArrayList<>();
        weaker.properties().forEach((property, outcome) -> {
            Outcome kept = atomic.properties().get(property);
            if (kept == null || kept.status() != outcome.status() || !Objects.equals(kept.bound(), outcome.bound())) {
                lost.add(property);
            }
        });
        return new Table.CellTopic(weaker, lost);
    }

    /** The heading of a report. */
    static String title(Report report) {
        if (report instanceof Report.Fencing fencing) {
            return "Fences for " + heading(fencing.fences().atomic().algorithm());
        }
        if (report instanceof Report.MemoryOrders found) {
            return "Weakest memory orders for " + heading(found.atomic().algorithm());
        }
        if (report instanceof Report.Check check) {
            return heading(check.results().get(0).algorithm());
        }
        if (report instanceof Report.Weakening weakening) {
            return "Weakest registers for "
                    + heading(weakening.weakest().atomic().algorithm());
        }
        if (report instanceof Report.Sizes sizes) {
            List<String> headings = sizes.samples().stream()
                    .map(sample -> heading(sample.exploration().algorithm()))
                    .distinct()
                    .toList();
            return headings.size() == 1 ? "State spaces of " + headings.get(0) : "State spaces";
        }
        return report instanceof Report.Listing ? "Catalogue" : "Verdicts";
    }
}
