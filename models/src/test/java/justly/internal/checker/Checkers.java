package justly.internal.checker;

import java.util.List;
import justly.api.Justly;
import justly.api.Question;
import justly.api.Result;
import justly.api.Settings;

/** Lets tests in other packages make a checker of their own parts. */
public final class Checkers {
    private Checkers() {}

    public static Justly open(Settings settings, Parts parts) {
        return new ModelChecker(settings, parts);
    }

    /** Asks one question of a checker of its own. */
    public static List<Result> check(Settings settings, Parts parts, Question question) {
        try (Justly justly = open(settings, parts)) {
            return justly.check(question);
        }
    }
}
