package justly.internal.facade;

import java.util.function.Function;
import justly.api.InputException;
import justly.engine.Engine;
import justly.engine.Task;
import justly.engine.search.Stopped;

/** A task for work that is not asked of a checker. It has every core and the default budget, and keeps no checkpoint. */
final class LoneTask {
    private LoneTask() {}

    static <T> T run(Function<Task, T> work) {
        try (Engine engine = Engine.open(Engine.cores())) {
            return engine.call(() -> {
                try (Task task = engine.startAfresh()) {
                    return work.apply(task);
                }
            });
        } catch (Stopped stopped) {
            throw new InputException("the search could not be finished: " + stopped.getMessage(), stopped);
        }
    }
}
