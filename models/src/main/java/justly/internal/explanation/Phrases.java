package justly.internal.explanation;

import java.util.List;
import justly.api.Register;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Program;

/** The phrases that the sentences of an explanation share. */
public final class Phrases {
    /** Leads a note on a step that is in order the first time round. */
    public static final String LATER_TURN = "This shows once the loop repeats. ";

    private Phrases() {}

    /** Such as "a, b and c". */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** Such as "threads 0 and 2", or "thread 1 and server arbiter". */
    static String threads(Program program, List<Integer> ids) {
        return ids.size() > 1 && ids.stream().allMatch(id -> id < program.threads())
                ? "threads " + list(ids.stream().map(String::valueOf).toList())
                : list(ids.stream().map(program::nameOf).toList());
    }

    public static String capital(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    static String times(long count) {
        return count == 1 ? "once" : count == 2 ? "twice" : count + " times";
    }

    /** Such as "turn → 1", for a finished read. */
    static String read(OperationSpan read) {
        return read.register().name() + " → " + read.register().show(read.value());
    }

    /** Such as "reading turn". */
    static String doing(Instruction.Access access, Program program) {
        Register register = program.registers().get(access.register());
        return access.match(
                read -> "reading " + register.name(),
                write -> "writing " + register.show(write.value()) + " to " + register.name(),
                update -> "doing " + update.show(register));
    }
}
