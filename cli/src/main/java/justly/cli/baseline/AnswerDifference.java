package justly.cli.baseline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import justly.api.Property;
import justly.api.Status;

/** How two answers about one subject differ. Only what both have decided can have changed, or be unchanged. */
record AnswerDifference(Answer before, Answer now) {
    /** A clause for each change. A letter stands for the properties that it sums up. */
    List<String> changes() {
        List<String> clauses = new ArrayList<>();
        boolean letterChanged = !before.letters().isEmpty()
                && !now.letters().isEmpty()
                && before.letters().chars().noneMatch(letter -> now.letters().indexOf(letter) >= 0);
        if (letterChanged) {
            clauses.add("the verdict was " + letters(before) + ", and is " + letters(now));
        } else if (before.fault() != now.fault() && (before.fault() ? now : before).isDecided()) {
            clauses.add(now.fault() ? "a fault is now reachable" : "no fault is reachable any more");
        }
        List<String> summed = Property.defaults().stream().map(Property::id).toList();
        before.outcomes().forEach((property, was) -> {
            String is = now.outcomes().getOrDefault(property, Answer.UNKNOWN);
            if (!was.equals(is)
                    && !was.equals(Answer.UNKNOWN)
                    && !is.equals(Answer.UNKNOWN)
                    && !(letterChanged && summed.contains(property))) {
                clauses.add(property + " was " + adjective(was) + ", and is " + adjective(is));
            }
        });
        return clauses;
    }

    /** Whether both have decided all, and agree on what both were asked, which must be something. */
    boolean isUnchanged() {
        return doubt().isEmpty()
                && changes().isEmpty()
                && onlyIn(now, before).size() < now.outcomes().size();
    }

    /** Why the two cannot be compared in full; empty if they can. */
    Optional<String> doubt() {
        if (now.isDecided()) {
            return before.isDecided() ? Optional.empty() : Optional.of("the baseline had not decided it");
        }
        return Optional.of(before.isDecided() ? "this run has not decided it" : "neither run has decided it");
    }

    /** The properties that only the first of two answers was asked for. */
    static List<String> onlyIn(Answer first, Answer second) {
        return first.outcomes().keySet().stream()
                .filter(property -> !second.outcomes().containsKey(property))
                .toList();
    }

    private static String letters(Answer answer) {
        return String.join(
                " or ", answer.letters().chars().mapToObj(Character::toString).toList());
    }

    private static String adjective(String outcome) {
        return outcome.equals(Status.HOLDS.id()) ? "satisfied" : outcome;
    }
}
