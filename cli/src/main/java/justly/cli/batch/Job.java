package justly.cli.batch;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import justly.api.Algorithm;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Property;
import justly.api.Question;
import justly.api.Semantics;
import justly.cli.option.OptionValues;
import justly.cli.report.Expectation;
import justly.internal.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a job file, with the defaults filled in.
 *
 * @param number its place in the file, from 1
 * @param threads the counts asked; empty for each algorithm's default
 * @param expected for those models of which something is
 * @param whole false if a mistake has left something out, so that what follows from the rest may mislead
 */
record Job(
        int number,
        Span span,
        List<Yaml.Scalar> algorithms,
        List<Integer> threads,
        List<Sweep> sweeps,
        Asked asked,
        Map<MemoryModel, List<Expectation>> expected,
        boolean whole) {
    /** Why this job cannot be run on an algorithm; empty if it can. */
    Optional<String> misfit(Algorithm algorithm) {
        List<Property> properties = asked.about(algorithm, false).properties();
        String noLock = algorithm.source().origin() + " has no `critical`, so ";
        if (!algorithm.isLock() && properties.size() > 1) {
            return Optional.of(noLock + "it has no " + properties.get(0).id() + "; ask for completion");
        }
        return expected.values().stream()
                .flatMap(List::stream)
                .filter(expectation -> !properties.containsAll(expectation.properties()))
                // That a lock's letter lacks its properties has been reported with the job.
                .filter(expectation -> !(algorithm.isLock() && expectation instanceof Expectation.Letter))
                .findFirst()
                .map(expectation -> expectation instanceof Expectation.Letter
                        ? noLock + "it has no letter; expect holds, violated or fault"
                        : "`expect` is about " + expectation.properties().get(0).id()
                                + ", which this job does not ask of "
                                + algorithm.source().origin() + "; add it to `properties`");
    }

    /** The values that a constant takes in turn. */
    record Sweep(Yaml.Scalar name, List<String> values) {}

    /**
     * A question without its algorithm.
     *
     * @param named those of the properties that were asked by their own names
     */
    record Asked(
            List<MemoryModel> models,
            List<Property> properties,
            List<Property> named,
            Semantics semantics,
            Method method,
            int buffer,
            int history,
            @Nullable Duration timeLimit) {
        Question about(Algorithm algorithm, boolean traces) {
            return new Question(
                    algorithm,
                    models,
                    OptionValues.askedOf(algorithm, properties, named),
                    semantics,
                    traces,
                    timeLimit,
                    buffer,
                    method,
                    history);
        }
    }
}
