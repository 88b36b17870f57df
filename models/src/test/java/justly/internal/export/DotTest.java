package justly.internal.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import justly.api.InputException;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import justly.internal.registers.RegisterMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

class DotTest {
    private static final String TITLE = "a\"]; x -> y; \\N \\l &amp; <b>锁</b> \\";

    private static final Program SMALL = titled(
            TITLE,
            Programs.parse(
                    "threads 2 shared atomic замок: 0..4 thread i { await swap(замок, 1) == 0 critical замок := 0 }"));

    @TempDir
    Path folder;

    @Test
    void graphvizDrawsTheAutomataWithTheUsersTextIntact() throws Exception {
        StringWriter dot = new StringWriter();
        Export.automata(SMALL, dot);
        List<String> texts = draw(dot.toString());
        assertTrue(
                texts.containsAll(List.of(TITLE, "thread 1", "swap(замок, 1)", "замок := 0", "1..4", "critical")),
                texts::toString);
    }

    @Test
    void graphvizDrawsEveryStateAndTransition() throws Exception {
        StringWriter dot = new StringWriter();
        Exports.write(SMALL, new RegisterMemory(RegisterKind.ATOMIC), Semantics.FULL, ExportFormat.DOT, dot);
        List<String> texts = draw(dot.toString());
        AutReader aut = AutReader.of(SMALL, RegisterKind.ATOMIC, Semantics.FULL);
        assertEquals(
                aut.size().states(),
                texts.stream().filter(text -> text.startsWith("0: ")).count());
        assertEquals(
                aut.size().transitions(),
                texts.stream().filter(aut.labels()::contains).count());
        assertTrue(texts.contains(TITLE));
    }

    @Test
    void aTitleOfAnyLengthOrContentIsDrawn() throws Exception {
        StringWriter dot = new StringWriter();
        Export.automata(titled("one\r\ntwo\0" + "𝔸".repeat(20_000), SMALL), dot);
        assertTrue(draw(dot.toString()).contains("one two " + "𝔸".repeat(192) + "…"));
    }

    @Test
    void refusesALargeSpaceBeforeWritingAnything() {
        StringWriter dot = new StringWriter();
        InputException refusal = assertThrows(
                InputException.class,
                () -> Exports.write(
                        Programs.named("knuth"),
                        new RegisterMemory(RegisterKind.SAFE),
                        Semantics.FULL,
                        ExportFormat.DOT,
                        dot));
        assertTrue(refusal.getMessage().contains("more than 2,000 states"), refusal.getMessage());
        assertEquals("", dot.toString());
    }

    static Program titled(String title, Program program) {
        return new Program(
                program.source(),
                title,
                program.constants(),
                program.registers(),
                program.code(),
                program.fencedCode(),
                program.outline());
    }

    /** The texts of the picture. */
    private List<String> draw(String dot) throws Exception {
        Tools.require("dot", "graphviz");
        Files.writeString(folder.resolve("graph.dot"), dot);
        Tools.run(folder, "dot", "-Tsvg", "-o", "graph.svg", "graph.dot");
        DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
        factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        NodeList texts = factory.newDocumentBuilder()
                .parse(folder.resolve("graph.svg").toFile())
                .getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(index -> texts.item(index).getTextContent())
                .toList();
    }
}
