package justly.cli.command;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.internal.checker.QuestionAttempt;
import justly.internal.facade.ModelFacts;
import justly.internal.facade.StoredLook;

/**
 * Questions whose models may not all decide the same properties. Each is asked in parts, so that a model gets those that
 * it decides, and the answers are put together again.
 */
final class SplitQuestions {
    private final List<Question> wholes;
    private final List<List<Question>> parts;

    SplitQuestions(List<Question> wholes) {
        this.wholes = wholes;
        parts = wholes.stream().map(SplitQuestions::split).toList();
    }

    private static List<Question> split(Question whole) {
        Map<List<Property>, List<MemoryModel>> models = new LinkedHashMap<>();
        for (MemoryModel model : whole.models()) {
            List<Property> decided = whole.properties().stream()
                    .filter(property -> ModelFacts.decides(model, property))
                    .toList();
            models.computeIfAbsent(decided, unused -> new ArrayList<>()).add(model);
        }
        return models.entrySet().stream()
                .map(part -> whole.withModels(part.getValue()).withProperties(part.getKey()))
                .toList();
    }

    /** As {@link Justly#checkAll}. */
    List<List<Result>> check(Justly justly) {
        List<QuestionAttempt> answers = justly.checkAll(allParts()).stream()
                .map(results -> new QuestionAttempt(results, null))
                .toList();
        return joined(answers).stream().map(QuestionAttempt::results).toList();
    }

    /** As {@link QuestionAttempt#all}. */
    List<QuestionAttempt> attempt(Justly justly) {
        return joined(QuestionAttempt.all(justly, allParts()));
    }

    /** Only what is stored. */
    List<QuestionAttempt> recall(StoredLook look) {
        return joined(allParts().stream()
                .map(part -> new QuestionAttempt(look.at(part), null))
                .toList());
    }

    private List<Question> allParts() {
        return parts.stream().flatMap(List::stream).toList();
    }

    private List<QuestionAttempt> joined(List<QuestionAttempt> answers) {
        List<QuestionAttempt> joined = new ArrayList<>();
        int next = 0;
        for (int index = 0; index < wholes.size(); index++) {
            List<MemoryModel> order = wholes.get(index).models();
            List<QuestionAttempt> own =
                    answers.subList(next, next + parts.get(index).size());
            next += own.size();
            joined.add(new QuestionAttempt(
                    own.stream()
                            .flatMap(part -> part.results().stream())
                            .sorted(Comparator.comparingInt(result -> order.indexOf(result.model())))
                            .toList(),
                    own.stream()
                            .map(QuestionAttempt::failure)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElse(null)));
        }
        return joined;
    }
}
