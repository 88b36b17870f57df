package justly.internal.lang;

import java.util.LinkedHashMap;
import java.util.Map;
import justly.internal.automaton.Program;
import justly.internal.lang.syntax.FileParser;
import justly.internal.lang.tree.Declaration;
import justly.internal.lang.tree.Name;
import justly.internal.source.Diagnostics;

/** Finds where a compiled source declares its constants, for a listing that shows which were overridden. */
public final class ConstantLines {
    private ConstantLines() {}

    /** The line of each constant's name, in the order of the file. */
    public static Map<String, Integer> of(Program program) {
        return DeepStack.call(() -> {
            Map<String, Integer> lines = new LinkedHashMap<>();
            for (Declaration.Constant constant : FileParser.parse(
                            program.source().text(), new Diagnostics(program.source()))
                    .all(Declaration.Constant.class)) {
                Name name = constant.definition().name();
                lines.put(name.text(), name.span().line());
            }
            return lines;
        });
    }
}
