package justly.engine.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ManualTest {
    @Test
    void theBlackBoxOfTheManualIsThatOfTheExamples() throws IOException {
        String page = Files.readString(Path.of("../docs/library.md"));
        String program = Files.readString(Path.of("../examples/src/main/java/example/LossyChannel.java"));
        int start = page.indexOf("## A black box");
        List<String> snippets = Pattern.compile("```java(.*?)```", Pattern.DOTALL)
                .matcher(page.substring(start, page.indexOf("\n## ", start)))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertEquals(3, snippets.size());
        snippets.forEach(snippet -> assertTrue(words(program).contains(words(snippet)), snippet));
    }

    private static String words(String code) {
        return code.replaceAll("\\s+", " ").strip();
    }
}
