package justly.cli.baseline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.cli.batch.BatchCheck;
import justly.cli.report.BatchRow;
import justly.cli.report.Changes;
import justly.internal.facade.ModelFacts;

/** The answers of an earlier run. */
public final class Baseline {
    /** Two jobs may ask about one subject. Answers are paired by the first of these in which they agree, and then in order. */
    private static final List<Function<Answer, List<Object>>> LIKENESSES = List.of(
            answer -> List.of(answer.subject(), answer.outcomes().keySet(), answer.size(), answer.job()),
            answer -> List.of(answer.subject(), answer.outcomes().keySet(), answer.size()),
            answer -> List.of(answer.subject(), answer.outcomes().keySet(), answer.job()),
            answer -> List.of(answer.subject(), answer.outcomes().keySet()),
            answer -> List.of(answer.subject()),
            answer -> List.of(
                    answer.subject().withoutPath(),
                    answer.title(),
                    answer.outcomes().keySet()),
            answer -> List.of(answer.subject().withoutPath(), answer.title()),
            answer -> List.of(answer.subject().withoutPath()));

    private final String origin;
    private final List<Answer> earlier;

    private Baseline(String origin, List<Answer> earlier) {
        this.origin = origin;
        this.earlier = earlier;
    }

    /** Throws an {@link InputException} if the file is cut off, or is no result of Justly. */
    public static Baseline read(Path file) throws IOException {
        return new Baseline(file.toString(), BaselineReader.read(file));
    }

    /** The checks that are elsewhere, in other shards, are neither compared nor gone. */
    public Changes compare(List<BatchRow> rows, List<BatchCheck> elsewhere) {
        List<Result> results = new ArrayList<>();
        List<Answer> answers = new ArrayList<>();
        for (BatchRow row : rows) {
            results.addAll(row.results());
            row.results().forEach(result -> answers.add(Answer.of(result, row.job())));
        }
        elsewhere.forEach(check -> answers.addAll(unanswered(check)));
        int[] partners = pair(answers);
        List<Changes.Entry> entries = new ArrayList<>();
        int unchanged = 0;
        for (int index = 0; index < results.size(); index++) {
            Answer now = answers.get(index);
            List<Changes.Entry> found = partners[index] < 0
                    ? List.of(new Changes.Entry(Changes.Kind.NEW, now.subject().name(), "", results.get(index)))
                    : entries(earlier.get(partners[index]), now, results.get(index));
            entries.addAll(found);
            unchanged += partners[index] >= 0 && new AnswerDifference(earlier.get(partners[index]), now).isUnchanged()
                    ? 1
                    : 0;
        }
        Set<Integer> paired = Arrays.stream(partners).boxed().collect(Collectors.toSet());
        IntStream.range(0, earlier.size())
                .filter(index -> !paired.contains(index))
                .forEach(index -> entries.add(new Changes.Entry(
                        Changes.Kind.GONE, earlier.get(index).subject().name(), "", null)));
        return new Changes(origin, entries, unchanged);
    }

    /** For each answer, the index of the earlier one that it goes with, or -1. */
    private int[] pair(List<Answer> answers) {
        int[] partners = new int[answers.size()];
        Arrays.fill(partners, -1);
        BitSet taken = new BitSet();
        for (Function<Answer, List<Object>> likeness : LIKENESSES) {
            Map<List<Object>, Deque<Integer>> free = new HashMap<>();
            for (int index = taken.nextClearBit(0); index < earlier.size(); index = taken.nextClearBit(index + 1)) {
                free.computeIfAbsent(likeness.apply(earlier.get(index)), unused -> new ArrayDeque<>())
                        .add(index);
            }
            for (int index = 0; index < partners.length; index++) {
                Deque<Integer> alike = partners[index] < 0 ? free.get(likeness.apply(answers.get(index))) : null;
                if (alike != null && !alike.isEmpty()) {
                    partners[index] = alike.remove();
                    taken.set(partners[index]);
                }
            }
        }
        return partners;
    }

    private static List<Answer> unanswered(BatchCheck check) {
        Question question = check.question();
        List<Answer> answers = new ArrayList<>();
        for (MemoryModel model : question.models()) {
            Map<String, String> outcomes = question.properties().stream()
                    .filter(property -> ModelFacts.decides(model, property))
                    .collect(Collectors.toMap(Property::id, property -> Answer.UNKNOWN));
            int size = ModelFacts.takeBuffer(List.of(model)) ? question.buffer() : 0;
            answers.add(new Answer(
                    Answer.Subject.of(question.algorithm(), model),
                    question.algorithm().title(),
                    check.job(),
                    "",
                    outcomes,
                    false,
                    size));
        }
        return answers;
    }

    private static List<Changes.Entry> entries(Answer before, Answer now, Result result) {
        AnswerDifference difference = new AnswerDifference(before, now);
        Map<Changes.Kind, String> details = new EnumMap<>(Changes.Kind.class);
        details.put(Changes.Kind.CHANGED, String.join("; ", difference.changes()));
        details.put(Changes.Kind.UNDECIDED, difference.doubt().orElse(""));
        details.put(Changes.Kind.NEW, String.join(", ", AnswerDifference.onlyIn(now, before)));
        details.put(Changes.Kind.GONE, String.join(", ", AnswerDifference.onlyIn(before, now)));
        return details.entrySet().stream()
                .filter(detail -> !detail.getValue().isEmpty())
                .map(detail -> new Changes.Entry(detail.getKey(), now.subject().name(), detail.getValue(), result))
                .toList();
    }
}
