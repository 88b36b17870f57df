package justly.internal.automaton;

/**
 * Something that depends on the kind of an instruction. No method has a default, so a new kind fails to compile wherever
 * it has to be thought about.
 */
public interface InstructionVisitor<R> {
    R leave(Instruction.Leave leave);

    R critical(Instruction.Critical critical);

    R stop(Instruction.Stop stop);

    R cutoff(Instruction.Cutoff cutoff);

    R choice(Instruction.Choice choice);

    R atomic(Instruction.Atomic block);

    R fence(Instruction.Fence fence);

    R futexWait(Instruction.Wait wait);

    R sleep(Instruction.Sleep sleep);

    R resume(Instruction.Resume resume);

    R futexWake(Instruction.Wake wake);

    R read(Instruction.Read read);

    R write(Instruction.Write write);

    R update(Instruction.Update update);
}
