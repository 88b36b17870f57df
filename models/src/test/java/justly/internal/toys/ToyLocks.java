package justly.internal.toys;

import java.util.List;
import justly.api.Property;
import justly.api.Question;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;

/** Small locks for the toy memory and the toy prover. */
final class ToyLocks {
    /** A stale read only keeps a thread waiting. */
    static final Program TICKET = ticket(2, "");

    /** Registers give the next holder what the last has left in {@code copy}, since no write overlaps the read. */
    static final Program HANGS_IF_STALE = ticket(2, "if copy != mine { await never }; copy := (mine + 1) % (N + 1)");

    static final Program FAILS_IF_STALE = ticket(2, "assert copy == mine; copy := (mine + 1) % (N + 1)");

    /** Thread 1 takes turns with a server, and tries again unless it finds what the server has written last. */
    static final Program RETRIES_IF_STALE = Programs.parse("""
            threads 2
            shared x, asked: bool
            server s { await asked; x := false; x := true; asked := false }
            thread i {
              if i == 0 { abort return }
              asked := true
              await !asked
              while !x { asked := true; await !asked }
              critical
            }
            """);

    private ToyLocks() {}

    /** There is a spare ticket, so that the one served last is nobody's. */
    static Program ticket(int threads, String onEntry) {
        return Programs.parse("""
                threads %d
                shared atomic next, serving: 0..N
                shared copy: 0..N
                shared never: bool
                thread i {
                  var mine = fetch_add(next, 1)
                  await serving == mine
                  %s
                  critical
                  serving := (mine + 1) %% (N + 1)
                }
                """.formatted(threads, onEntry));
    }

    /** A thread gives up if it sees the flag of another. */
    static Program tryLock(int threads, String first) {
        return Programs.parse("""
                threads %d
                shared flag[N]: bool
                shared atomic crowd: 0..N
            shared never: bool
                thread i {
                  %s
                  flag[i] := true
                  for j in 0..N-1 {
                    if j != i && flag[j] { flag[i] := false; abort return }
                  }
                  critical
                  flag[i] := false
                }
                """.formatted(threads, first));
    }

    /** Every property on the toy, with traces. */
    static Question everything(Program program) {
        return Question.about(program)
                .withModels(List.of(StaleMemory.MODEL))
                .withProperties(List.of(Property.values()))
                .withTraces(true);
    }
}
