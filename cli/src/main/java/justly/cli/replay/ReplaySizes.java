package justly.cli.replay;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.api.Question;
import justly.cli.json.JsonValue;
import justly.internal.facade.ModelFacts;
import justly.internal.facade.TraceJudge;
import org.jspecify.annotations.Nullable;

/**
 * The sizes with which traces are followed.
 *
 * @param buffer that of the store buffers, in place of the one that a result gives
 * @param history that of the history, likewise
 */
public record ReplaySizes(OptionalInt buffer, OptionalInt history) {
    /** The size for the trace of a property, or else of a fault. */
    int of(JsonValue result, MemoryModel model, @Nullable Property property) {
        if (ModelFacts.takeHistory(List.of(model))) {
            // The longest history has the runs of every shorter one.
            return history.orElseGet(() -> given(result, "history", "a history has", Question.LARGEST_HISTORY)
                    .orElse(Question.LARGEST_HISTORY));
        }
        if (property == null) {
            return TraceJudge.UNBOUNDED_BUFFER;
        }
        // A search that ended early gives no size. A run is one of TSO whatever the buffers hold, so it is
        // then followed on buffers that never fill. Only a dead end depends on the size.
        return buffer.orElseGet(() -> given(result, "buffer", "a store buffer holds", Question.LARGEST_BUFFER)
                .orElse(property == Property.REACHABILITY ? Question.DEFAULT_BUFFER : TraceJudge.UNBOUNDED_BUFFER));
    }

    private static Optional<Integer> given(JsonValue result, String field, String subject, int largest) {
        return result.find(field).map(bound -> bound.get("size")).map(size -> {
            if (size.integer() < 1 || size.integer() > largest) {
                throw size.mistake(subject + " from 1 to " + largest + " writes.");
            }
            return size.integer();
        });
    }
}
