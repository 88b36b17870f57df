package justly.internal.facade;

import java.nio.file.Path;
import java.util.List;
import justly.api.Question;
import justly.api.Result;
import justly.internal.automaton.PendingProgram;
import justly.internal.checker.Parts;
import justly.internal.checker.QuestionAttempt;
import justly.internal.results.StoredAnswer;
import justly.internal.results.StoredResults;

/** A look at the results in a work directory. It takes no lock, writes nothing and searches nothing. */
public final class StoredLook {
    /** Why a result is unknown. */
    public static final String NOT_STORED = "no result is stored yet";

    private final StoredResults stored;

    public StoredLook(Path workDirectory) {
        stored = new StoredResults(workDirectory, 0, Parts.STANDARD.memories());
    }

    /** One result for each model of the question. What is not stored is unknown. */
    public List<Result> at(Question question) {
        if (question.algorithm() instanceof PendingProgram) {
            return QuestionAttempt.unknown(question, "it was not compiled");
        }
        StoredAnswer known = stored.recall(question);
        return known.completedBy(known.rest()
                .map(rest -> QuestionAttempt.unknown(rest, NOT_STORED))
                .orElse(List.of()));
    }
}
