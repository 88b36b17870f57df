package justly.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import justly.cli.terminal.Units;

/** The curves of a sweep. Only whole searches count, and for a time only those that this run made. */
final class SweepCurves {
    private SweepCurves() {}

    /** Empty if nothing varies. */
    static String of(List<Sample> samples) {
        List<Sample> whole = samples.stream()
                .filter(sample -> sample.exploration().stopped() == null)
                .toList();
        List<Sample> timed = samples.stream().filter(Sample::isTimed).toList();
        ToIntFunction<Sample> threads =
                sample -> sample.exploration().algorithm().threads();
        ToDoubleFunction<Sample> seconds =
                sample -> sample.exploration().effort().seconds();
        String figures = Stream.of(
                        new LineChart("States", "Threads", curves(whole, SweepCurves::space, threads, sample ->
                                (double) sample.exploration().effort().states())),
                        new LineChart(
                                "Seconds",
                                "Threads",
                                curves(
                                        timed,
                                        sample -> space(sample) + ", " + Units.count(sample.workers(), "worker"),
                                        threads,
                                        seconds)),
                        new LineChart(
                                "Seconds",
                                "Workers",
                                curves(
                                        timed,
                                        sample -> space(sample) + ", "
                                                + Units.count(threads.applyAsInt(sample), "thread"),
                                        Sample::workers,
                                        seconds)))
                .filter(LineChart::hasCurve)
                .map(LineChart::html)
                .collect(Collectors.joining());
        return figures.isEmpty() ? "" : Html.element("section", " id=\"curves\"", figures);
    }

    private static String space(Sample sample) {
        return DisplayNames.withConstants(sample.exploration().algorithm()) + ", "
                + sample.exploration().memory();
    }

    private static List<LineChart.Curve> curves(
            List<Sample> samples, Function<Sample, String> name, ToIntFunction<Sample> x, ToDoubleFunction<Sample> y) {
        Map<String, SortedMap<Integer, List<Double>>> values = new LinkedHashMap<>();
        for (Sample sample : samples) {
            if (y.applyAsDouble(sample) > 0) {
                values.computeIfAbsent(name.apply(sample), unused -> new TreeMap<>())
                        .computeIfAbsent(x.applyAsInt(sample), unused -> new ArrayList<>())
                        .add(y.applyAsDouble(sample));
            }
        }
        return values.entrySet().stream()
                .map(curve -> new LineChart.Curve(
                        curve.getKey(),
                        curve.getValue().entrySet().stream()
                                .map(point -> LineChart.Point.of(point.getKey(), point.getValue()))
                                .toList()))
                .toList();
    }
}
