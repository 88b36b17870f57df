package justly.cli.report;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Result;
import justly.api.Status;
import justly.api.Verdict;

/** What a job expects of one result. */
public sealed interface Expectation {
    /** As the job file has it. */
    String text();

    /** As a sentence gives it. */
    default String phrase() {
        return text();
    }

    /** The properties that it is about. */
    List<Property> properties();

    /** An unfinished check may have found enough for that. */
    boolean isRuledOutBy(Result result);

    /** A clause on what a result has instead. */
    String found(Result result);

    /** A verdict. */
    record Letter(Verdict verdict) implements Expectation {
        @Override
        public String text() {
            return String.valueOf(verdict.letter());
        }

        @Override
        public List<Property> properties() {
            return Property.defaults();
        }

        @Override
        public boolean isRuledOutBy(Result result) {
            return result.verdict().isPresent() && !result.possibleVerdicts().contains(verdict);
        }

        @Override
        public String found(Result result) {
            Verdict found = result.verdict().orElseThrow();
            return found == Verdict.INCONCLUSIVE
                    ? "what the unfinished check found rules that out"
                    : "the verdict is " + found.letter() + HistoryCaveats.mark(result, properties()) + ": "
                            + DisplayNames.meaning(found);
        }
    }

    /**
     * An answer on one property.
     *
     * @param answer a status, or for bounded bypass also the bound or "unbounded"
     */
    record OfProperty(Property property, String answer) implements Expectation {
        @Override
        public String text() {
            return answer;
        }

        @Override
        public String phrase() {
            return property.id() + ": " + answer;
        }

        @Override
        public List<Property> properties() {
            return List.of(property);
        }

        @Override
        public boolean isRuledOutBy(Result result) {
            Outcome outcome = Objects.requireNonNull(result.properties().get(property));
            return outcome.status() != Status.UNKNOWN
                    && !answer.equals(outcome.status().id())
                    && !answer.equals(DisplayNames.outcome(property, outcome));
        }

        @Override
        public String found(Result result) {
            Outcome outcome = Objects.requireNonNull(result.properties().get(property));
            String found = DisplayNames.outcome(property, outcome);
            return "it" + (found.equals(Status.HOLDS.id()) ? " " : " is ") + found;
        }
    }

    /** An answer on completion, which no letter tells. */
    enum Completion implements Expectation {
        HOLDS,
        VIOLATED,
        FAULT;

        @Override
        public String text() {
            return name().toLowerCase(Locale.ROOT);
        }

        @Override
        public List<Property> properties() {
            return List.of(Property.COMPLETION);
        }

        @Override
        public boolean isRuledOutBy(Result result) {
            if (result.fault() != null) {
                return this != FAULT;
            }
            Status status = result.status(Property.COMPLETION);
            return status != Status.UNKNOWN && !status.id().equals(text());
        }

        @Override
        public String found(Result result) {
            return DisplayNames.standing(result);
        }
    }
}
