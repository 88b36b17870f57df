package justly.cli.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import justly.api.InputException;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.cli.option.OptionValues;
import justly.cli.option.Quantities;
import justly.cli.option.ThreadRange;
import justly.cli.report.Expectation;
import justly.internal.source.Diagnostics;
import justly.internal.source.EditDistance;
import justly.internal.source.Span;
import org.jspecify.annotations.Nullable;

/** Reads the jobs out of a tree, and notes every mistake that shows without opening an algorithm. */
final class JobReader {
    private static final List<String> KEYS = List.of(
            "algorithms",
            "threads",
            "constants",
            "models",
            "buffer",
            "history",
            "properties",
            "semantics",
            "method",
            "time-limit",
            "expect");
    private static final String NUMBER = "([-+]?(?:\\d{1,10}|0[xX]\\p{XDigit}{1,10}))";
    private static final Pattern RANGE = Pattern.compile(NUMBER + "\\s*\\.\\.\\s*" + NUMBER);

    /** Ranges are written out before the checks can be counted, and an alias repeats one in three characters. */
    private static final int MOST_SWEPT = 1_000_000;

    private final JobDefaults defaults;
    private final Diagnostics diagnostics;
    private long swept;

    JobReader(JobDefaults defaults, Diagnostics diagnostics) {
        this.defaults = defaults;
        this.diagnostics = diagnostics;
    }

    List<Job> jobs(Yaml root) {
        int before = diagnostics.count();
        Yaml listed =
                root instanceof Yaml.Mapping top ? fields(top, List.of("jobs")).get("jobs") : null;
        if (!(listed instanceof Yaml.Sequence list) || list.items().isEmpty()) {
            if (listed != null || diagnostics.count() == before) {
                diagnostics.report(
                        (listed == null ? root : listed).span(),
                        "there is no list of jobs",
                        "write `jobs:`, and under it a line such as `- algorithms: [dekker]` for each job");
            }
            return List.of();
        }
        if (list.items().size() > BatchPlan.MOST_CHECKS) {
            throw diagnostics.fatal(list.span(), BatchPlan.TOO_MANY, "split the batch into several files");
        }
        List<Job> jobs = new ArrayList<>();
        for (Yaml item : list.items()) {
            if (item instanceof Yaml.Mapping mapping) {
                jobs.add(job(jobs.size() + 1, mapping));
            } else {
                diagnostics.report(item.span(), "a job must have keys and values", "write `- algorithms: [dekker]`");
            }
        }
        return jobs;
    }

    private Job job(int number, Yaml.Mapping mapping) {
        int before = diagnostics.count();
        Map<String, Yaml> fields = fields(mapping, KEYS);
        if (!fields.containsKey("algorithms")) {
            diagnostics.report(mapping.span(), "this job has no `algorithms`");
        }
        List<Yaml.Scalar> algorithms = scalars(fields.get("algorithms"), "algorithms");
        List<Integer> threads =
                list(fields, "threads", typed -> ThreadRange.parse(typed).possibleCounts(), defaults.threads());
        List<Job.Sweep> sweeps = sweeps(fields.get("constants"));
        int beforeModels = diagnostics.count();
        List<MemoryModel> models = list(fields, "models", OptionValues::models, defaults.models());
        boolean modelsKnown = diagnostics.count() == beforeModels;
        int beforeProperties = diagnostics.count();
        List<Property> properties = list(fields, "properties", OptionValues::properties, defaults.properties());
        boolean lettered = diagnostics.count() > beforeProperties || properties.containsAll(Property.defaults());
        List<Property> named = List.of();
        if (diagnostics.count() == beforeProperties) {
            named = list(fields, "properties", OptionValues::namedProperty, defaults.named());
            OptionValues.refusal(named, models)
                    .ifPresent(reason -> diagnostics.report(
                            fields.getOrDefault("properties", mapping).span(), "properties: " + reason));
        }
        Job.Asked asked = new Job.Asked(
                models,
                properties,
                named,
                single(fields, "semantics", OptionValues::semantics).orElse(defaults.semantics()),
                single(fields, "method", OptionValues::method).orElse(defaults.method()),
                single(fields, "buffer", Quantities::buffer).orElse(defaults.buffer()),
                single(fields, "history", Quantities::history).orElse(defaults.history()),
                single(fields, "time-limit", Quantities::time).orElse(null));
        boolean whole = diagnostics.count() == before;
        Yaml expect = fields.get("expect");
        Map<MemoryModel, List<Expectation>> expected = expect == null
                ? Map.of()
                : new ExpectReader(diagnostics, modelsKnown ? models : null, this::scalars).read(expect, lettered);
        return new Job(number, mapping.span(), algorithms, threads, sweeps, asked, expected, whole);
    }

    /** A misspelt key is read as the one that it is nearest to, so that no second mistake is made of its absence. */
    private Map<String, Yaml> fields(Yaml.Mapping mapping, List<String> keys) {
        Map<String, Yaml> fields = new HashMap<>();
        for (Yaml.Entry entry : mapping.entries()) {
            String key = entry.key().text();
            if (keys.contains(key)) {
                fields.put(key, entry.value());
                continue;
            }
            String lower = key.toLowerCase(Locale.ROOT);
            Optional<String> meant = keys.contains(lower) ? Optional.of(lower) : EditDistance.nearest(lower, keys);
            meant.ifPresent(near -> fields.putIfAbsent(near, entry.value()));
            String otherwise = KEYS.contains(key)
                    ? "it belongs inside a job, under `jobs:`"
                    : "the keys here are " + String.join(", ", keys);
            diagnostics.report(
                    entry.key().span(),
                    "unknown key `" + key + "`",
                    meant.map(near -> "did you mean `" + near + "`?").orElse(otherwise));
        }
        return fields;
    }

    private List<Job.Sweep> sweeps(@Nullable Yaml value) {
        List<Job.Sweep> sweeps = new ArrayList<>();
        if (value instanceof Yaml.Mapping mapping) {
            for (Yaml.Entry entry : mapping.entries()) {
                sweeps.add(new Job.Sweep(
                        entry.key(), values(entry.value(), entry.key().text(), this::sweep)));
            }
        } else if (value != null) {
            diagnostics.report(
                    value.span(), "`constants` must have names and values", "write `constants: {R: 1..4, K: [2, 8]}`");
        }
        return sweeps;
    }

    private <T> List<T> list(
            Map<String, Yaml> fields, String key, Function<String, List<T>> parser, List<T> otherwise) {
        Yaml value = fields.get(key);
        return value == null ? otherwise : values(value, key, parser);
    }

    /** The distinct values of a list, or of one scalar, in which commas may part them as on the command line. */
    private <T> List<T> values(Yaml value, String key, Function<String, List<T>> parser) {
        Set<T> values = new LinkedHashSet<>();
        for (Yaml.Scalar scalar : scalars(value, key)) {
            for (String typed : scalar.text().split(",", -1)) {
                parse(scalar.span(), key, typed.strip(), parser).ifPresent(values::addAll);
                if (values.size() > BatchPlan.MOST_CHECKS) {
                    diagnostics.report(scalar.span(), BatchPlan.TOO_MANY);
                    return List.of();
                }
                if (swept > MOST_SWEPT) {
                    throw diagnostics.fatal(
                            scalar.span(),
                            "here the ranges of constants expand past the limit of 1,000,000 values",
                            "split the batch into several files");
                }
            }
        }
        return List.copyOf(values);
    }

    private <T> Optional<T> single(Map<String, Yaml> fields, String key, Function<String, T> parser) {
        List<Yaml.Scalar> scalars = scalars(fields.get(key), key);
        if (scalars.size() > 1) {
            diagnostics.report(scalars.get(1).span(), "`" + key + "` takes one value");
        }
        return scalars.stream().findFirst().flatMap(first -> parse(first.span(), key, first.text(), parser));
    }

    private <T> Optional<T> parse(Span span, String key, String typed, Function<String, T> parser) {
        try {
            return Optional.of(parser.apply(typed));
        } catch (InputException mistake) {
            diagnostics.report(span, key + ": " + mistake.getMessage());
            return Optional.empty();
        }
    }

    private List<Yaml.Scalar> scalars(@Nullable Yaml value, String key) {
        if (value == null) {
            return List.of();
        }
        List<Yaml.Scalar> scalars = new ArrayList<>();
        for (Yaml item :
                value instanceof Yaml.Sequence list && !list.items().isEmpty() ? list.items() : List.of(value)) {
            if (item instanceof Yaml.Scalar scalar && !scalar.text().isEmpty()) {
                scalars.add(scalar);
            } else if (item instanceof Yaml.Mapping
                    || (item instanceof Yaml.Sequence inner && !inner.items().isEmpty())) {
                diagnostics.report(
                        item.span(), "`" + key + "` takes a value or a plain list of values", "check the indentation");
            } else {
                diagnostics.report(item.span(), "`" + key + "` needs a value here");
            }
        }
        return scalars;
    }

    private List<String> sweep(String typed) {
        Matcher range = RANGE.matcher(typed.replace('−', '-'));
        if (!range.matches()) {
            return List.of(typed);
        }
        long low = number(range.group(1));
        long high = number(range.group(2));
        if (low > high) {
            throw new InputException("the range '" + typed + "' is empty. Write " + high + ".." + low + ".");
        }
        swept += Math.min(high - low, BatchPlan.MOST_CHECKS) + 1;
        return LongStream.rangeClosed(low, high)
                .limit(BatchPlan.MOST_CHECKS + 1)
                .mapToObj(Long::toString)
                .toList();
    }

    /** As in the language, a leading zero does not make a number octal. */
    private static long number(String text) {
        return text.contains("x") || text.contains("X") ? Long.decode(text) : Long.parseLong(text);
    }
}
