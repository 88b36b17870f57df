package justly.cli.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import justly.api.MemoryModel;
import justly.api.Result;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one check of a batch, beside what was expected.
 *
 * @param job the job's place in its file, from 1
 * @param place the job's file and line
 * @param expected for those models of which something is
 * @param failure what the check threw; null if it ended in the ordinary way
 */
public record BatchRow(
        int job,
        String place,
        List<Result> results,
        Map<MemoryModel, List<Expectation>> expected,
        @Nullable Throwable failure) {
    /** Such as {@code bakery (MAX=5), 3 threads}. */
    public String name() {
        return DisplayNames.withThreads(results.get(0).algorithm());
    }

    /** Whether what was expected is ruled out. */
    public boolean differs(Result result) {
        return !ruledOut(result).isEmpty();
    }

    /** A clause on how a result {@link #differs}. */
    public String difference(Result result) {
        return ruledOut(result).stream()
                .map(wanted -> {
                    String bounds = Caveats.inBrief(result, wanted.properties());
                    return "expected " + wanted.phrase() + ", but " + wanted.found(result)
                            + (bounds.isEmpty() ? "" : " (" + bounds + ")");
                })
                .collect(Collectors.joining("; "));
    }

    /** Whether something holds only within the history that was searched. */
    public boolean restsOnHistory() {
        return results.stream().anyMatch(HistoryCaveats::restsOnHistory);
    }

    List<Expectation> expectations(Result result) {
        return expected.getOrDefault(result.model(), List.of());
    }

    List<Expectation> ruledOut(Result result) {
        return expectations(result).stream()
                .filter(wanted -> wanted.isRuledOutBy(result))
                .toList();
    }
}
