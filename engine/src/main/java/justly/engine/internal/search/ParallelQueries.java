package justly.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import justly.engine.internal.run.TaskContext;
import justly.engine.search.Stopped;

/**
 * Asks independent questions side by side, as far as the first whose answer is yes. One search leaves workers idle
 * between its steps, and several fill each other's gaps. A question is only called off by an earlier one, so the answers
 * are those that asking in turn would give.
 */
public final class ParallelQueries<Q> {
    private final TaskContext task;
    private final List<Q> questions;
    private final BiPredicate<TaskContext, Q> ask;
    private final AtomicInteger begun = new AtomicInteger();
    private final AtomicInteger ended = new AtomicInteger();

    /** How many of the questions still matter. */
    private final AtomicInteger needed;

    private final boolean[] answers;

    /** Each question is asked within a branch of the task. */
    public ParallelQueries(TaskContext task, List<Q> questions, BiPredicate<TaskContext, Q> ask) {
        this.task = task;
        this.questions = questions;
        this.ask = ask;
        this.needed = new AtomicInteger(questions.size());
        this.answers = new boolean[questions.size()];
    }

    /**
     * Returns the answers up to the first yes, with at most so many questions under way at a time. If the task has to
     * stop, they end before the first that is unfinished, and the task's next safe point throws.
     */
    public boolean[] run(int width) {
        task.sideBySide(width, () -> {
            for (int index = begun.getAndIncrement(); index < needed.get(); index = begun.getAndIncrement()) {
                answer(index);
            }
        });
        return Arrays.copyOf(answers, needed.get());
    }

    private void answer(int index) {
        try {
            answers[index] = task.branch(() -> index >= needed.get(), branch -> ask.test(branch, questions.get(index)));
            if (answers[index]) {
                needed.accumulateAndGet(index + 1, Math::min);
            }
            // The questions are the parts of the stage only if the caller has announced some.
            if (task.stage().total() > 0) {
                task.at(new TaskContext.Stage(task.stage().subject(), ended.incrementAndGet(), questions.size()));
            }
        } catch (Stopped stopped) {
            needed.accumulateAndGet(index, Math::min);
        } catch (RuntimeException | Error failure) {
            needed.set(0);
            throw failure;
        }
    }
}
