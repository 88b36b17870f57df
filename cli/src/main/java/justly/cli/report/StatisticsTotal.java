package justly.cli.report;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import justly.api.Statistics;

/** The statistics of several explorations together. */
public final class StatisticsTotal {
    private StatisticsTotal() {}

    /** Loads and percentiles cannot be added, so they are those of the longest. Empty if no sample has statistics. */
    public static Optional<Statistics> of(List<Sample> samples) {
        return samples.stream()
                .sorted(Comparator.comparingDouble(
                        sample -> sample.exploration().effort().seconds()))
                .map(Sample::statistics)
                .filter(Objects::nonNull)
                .reduce(StatisticsTotal::sum);
    }

    private static Statistics sum(Statistics shorter, Statistics longer) {
        Map<String, Duration> phases = new LinkedHashMap<>(longer.phases());
        shorter.phases().forEach((phase, time) -> phases.merge(phase, time, Duration::plus));
        return new Statistics(
                phases,
                Math.max(shorter.largestSpace(), longer.largestSpace()),
                Math.max(shorter.peakBytes(), longer.peakBytes()),
                shorter.diskBytesRead() + longer.diskBytesRead(),
                shorter.diskBytesWritten() + longer.diskBytesWritten(),
                longer.workerLoad(),
                longer.distributions());
    }
}
