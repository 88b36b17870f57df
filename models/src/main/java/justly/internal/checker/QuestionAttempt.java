package justly.internal.checker;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import justly.api.Effort;
import justly.api.InputException;
import justly.api.Justly;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Question;
import justly.api.Result;
import justly.api.Status;
import org.jspecify.annotations.Nullable;

/**
 * How one of several questions went, when the failure of one must not end the others.
 *
 * @param results one for each model asked; after a failure, nothing in them is known
 * @param failure what the question threw; null if it ended in the ordinary way
 */
public record QuestionAttempt(
        List<Result> results, @Nullable Throwable failure) {
    /** As {@link Justly#checkAll}, but a question that throws ends alone. */
    public static List<QuestionAttempt> all(Justly justly, List<Question> questions) {
        return ModelChecker.of(justly).attemptAll(questions);
    }

    static QuestionAttempt of(Question question, Supplier<List<Result>> answer) {
        try {
            return new QuestionAttempt(answer.get(), null);
        } catch (RuntimeException | Error failure) {
            String reason = "the check failed: " + (failure instanceof InputException ? failure.getMessage() : failure);
            return new QuestionAttempt(unknown(question, reason), failure);
        }
    }

    /** The results of a question of which nothing is known, for a reason. */
    public static List<Result> unknown(Question question, @Nullable String reason) {
        Map<Property, Outcome> unknown = new EnumMap<>(Property.class);
        question.properties().forEach(property -> unknown.put(property, Outcome.of(Status.UNKNOWN)));
        Effort none = new Effort(0, 0, 0, false, false, null);
        return question.models().stream()
                .map(model -> new Result(question.algorithm(), model, unknown, null, none, reason))
                .toList();
    }
}
