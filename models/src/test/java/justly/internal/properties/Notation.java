package justly.internal.properties;

import java.util.List;
import java.util.stream.Collectors;
import justly.api.Result;
import justly.api.Weakest;

/** Answers as the reference tables write them. */
public final class Notation {
    private Notation() {}

    public static String kinds(Weakest.Choice choice) {
        return choice.kinds().entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue().id())
                .collect(Collectors.joining(" "));
    }

    public static String letters(List<Result> results) {
        return results.stream()
                .map(result -> String.valueOf(result.verdict().orElseThrow().letter()))
                .collect(Collectors.joining());
    }
}
