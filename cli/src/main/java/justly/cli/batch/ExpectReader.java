package justly.cli.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.Status;
import justly.api.Verdict;
import justly.cli.option.OptionValues;
import justly.cli.report.DisplayNames;
import justly.cli.report.Expectation;
import justly.cli.terminal.Units;
import justly.internal.facade.ModelFacts;
import justly.internal.source.Diagnostics;
import justly.internal.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Reads a job's {@code expect}: verdict letters, words on completion, or a mapping with answers for each of some properties.
 *
 * @param models those of the job; null if they could not be read
 * @param scalars reads the value of a key as a list, and reports what is no list
 */
record ExpectReader(
        Diagnostics diagnostics,
        @Nullable List<MemoryModel> models,
        BiFunction<Yaml, String, List<Yaml.Scalar>> scalars) {
    private static final String ANY = "?";
    private static final String VERDICT = "verdict";
    private static final String LETTERS_OR_WORDS =
            "the letters are X, F, M, D and S, and ? accepts any; for completion, write holds, violated or fault";

    /** @param lettered whether the job asks for all that a letter needs */
    Map<MemoryModel, List<Expectation>> read(Yaml expect, boolean lettered) {
        Map<MemoryModel, List<Expectation>> expected = new EnumMap<>(MemoryModel.class);
        BiConsumer<MemoryModel, Expectation> add = (model, expectation) ->
                expected.computeIfAbsent(model, unused -> new ArrayList<>()).add(expectation);
        if (expect instanceof Yaml.Mapping mapping) {
            if (mapping.entries().isEmpty()) {
                diagnostics.report(expect.span(), "`expect` needs a value here");
            }
            mapping.entries().forEach(entry -> named(entry, lettered).forEach(add));
        } else {
            words(expect, "expect")
                    .map(words ->
                            words.stream().anyMatch(word -> completion(word).isPresent())
                                    ? completions(expect.span(), words)
                                    : letters(expect.span(), words, lettered))
                    .ifPresent(found -> found.forEach(add));
        }
        return expected;
    }

    private Map<MemoryModel, Expectation> named(Yaml.Entry entry, boolean lettered) {
        String key = entry.key().text().toLowerCase(Locale.ROOT);
        Map<String, Property> properties = OptionValues.byName(Property.values(), Property::id);
        Property property = properties.get(key);
        if (property == null && !key.equals(VERDICT)) {
            List<String> keys = Stream.concat(Stream.of(VERDICT), properties.keySet().stream())
                    .toList();
            diagnostics.report(
                    entry.key().span(),
                    "`expect` has an unknown key `" + entry.key().text() + "`",
                    Diagnostics.suggest(key, keys, "the keys here are " + String.join(", ", keys)));
            return Map.of();
        }
        Span span = entry.value().span();
        return words(entry.value(), key)
                .map(words -> {
                    if (property == null) {
                        return letters(span, words, lettered);
                    }
                    return property == Property.COMPLETION ? completions(span, words) : outcomes(span, words, property);
                })
                .orElse(Map.of());
    }

    /** Empty if the value has a mistake. */
    private Optional<List<String>> words(Yaml value, String key) {
        int before = diagnostics.count();
        List<String> words = scalars.apply(value, key).stream()
                .flatMap(scalar ->
                        Stream.of(scalar.text().toLowerCase(Locale.ROOT).split("[\\s,]+", -1)))
                .filter(word -> !word.isEmpty())
                .toList();
        return diagnostics.count() == before ? Optional.of(words) : Optional.empty();
    }

    private Map<MemoryModel, Expectation> letters(Span span, List<String> words, boolean lettered) {
        if (!lettered) {
            diagnostics.report(
                    span,
                    "a letter needs mutual-exclusion, deadlock-freedom and starvation-freedom, and this job leaves some out");
        }
        String letters = String.join("", words).toUpperCase(Locale.ROOT);
        Map<String, Expectation> verdicts = OptionValues.byName(
                Stream.of(Verdict.values()).map(Expectation.Letter::new).toArray(Expectation[]::new),
                Expectation::text);
        return byModel(
                span,
                letters.chars().mapToObj(Character::toString).toList(),
                new Vocabulary(
                        "letter",
                        letter -> Optional.ofNullable(verdicts.get(letter)),
                        "`" + letters + "` has a letter that is no verdict",
                        LETTERS_OR_WORDS));
    }

    private Map<MemoryModel, Expectation> completions(Span span, List<String> words) {
        return byModel(
                span,
                forEachModel(words),
                new Vocabulary(
                        "word",
                        ExpectReader::completion,
                        "`expect` has a word that is no answer on completion",
                        LETTERS_OR_WORDS));
    }

    private Map<MemoryModel, Expectation> outcomes(Span span, List<String> words, Property property) {
        boolean counts = property == Property.BOUNDED_BYPASS;
        Map<MemoryModel, Expectation> expected = byModel(
                span,
                forEachModel(words),
                new Vocabulary(
                        "word",
                        word -> outcome(property, word),
                        "`expect` has a word that is no answer on " + property.id(),
                        "write " + (counts ? "a bound such as 3, unbounded, " : "")
                                + "holds, violated or skipped; ? accepts any"));
        expected.keySet().stream()
                .filter(model -> !ModelFacts.decides(model, property))
                .forEach(model -> diagnostics.report(
                        span, property.id() + " cannot be decided under " + model.id(), "expect ? for that model"));
        return expected;
    }

    private static Optional<Expectation> completion(String word) {
        return Stream.<Expectation>of(Expectation.Completion.values())
                .filter(answer -> answer.text().equals(word))
                .findFirst();
    }

    private static Optional<Expectation> outcome(Property property, String word) {
        boolean counts = property == Property.BOUNDED_BYPASS;
        if (counts && word.matches("[0-9]{1,9}")) {
            return Optional.of(
                    new Expectation.OfProperty(property, Integer.valueOf(word).toString()));
        }
        boolean known = (counts && word.equals(DisplayNames.UNBOUNDED))
                || Stream.of(Status.HOLDS, Status.VIOLATED, Status.SKIPPED)
                        .anyMatch(status -> status.id().equals(word));
        return known ? Optional.of(new Expectation.OfProperty(property, word)) : Optional.empty();
    }

    /** One word stands for all the models. */
    private List<String> forEachModel(List<String> words) {
        return words.size() == 1 && models != null ? Collections.nCopies(models.size(), words.get(0)) : words;
    }

    /** What may be typed for one model, and what to say of anything else. */
    private record Vocabulary(
            String unit, Function<String, Optional<Expectation>> meaning, String mistake, String cure) {}

    private Map<MemoryModel, Expectation> byModel(Span span, List<String> typed, Vocabulary known) {
        if (!typed.stream()
                .allMatch(
                        each -> each.equals(ANY) || known.meaning().apply(each).isPresent())) {
            diagnostics.report(span, known.mistake(), known.cure());
            return Map.of();
        }
        if (models == null) {
            return Map.of();
        }
        if (typed.size() != models.size()) {
            diagnostics.report(
                    span,
                    "`expect` has " + Units.count(typed.size(), known.unit()) + " for "
                            + Units.count(models.size(), "model"),
                    "give one for each of "
                            + models.stream().map(MemoryModel::id).collect(Collectors.joining(", ")));
            return Map.of();
        }
        Map<MemoryModel, Expectation> expected = new EnumMap<>(MemoryModel.class);
        for (int index = 0; index < models.size(); index++) {
            if (!typed.get(index).equals(ANY)) {
                expected.put(
                        models.get(index),
                        known.meaning().apply(typed.get(index)).orElseThrow());
            }
        }
        return expected;
    }
}
