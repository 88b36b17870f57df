package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import justly.api.Justly;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReplayTest {
    /** Every other algorithm, or all with {@code -Djustly.large=true}. */
    static List<String> catalogue() {
        List<String> all = wholeCatalogue();
        return IntStream.range(0, all.size())
                .filter(index -> index % 2 == 0 || Boolean.getBoolean("justly.large"))
                .mapToObj(all::get)
                .toList();
    }

    private static List<String> wholeCatalogue() {
        try (Justly justly = Justly.open()) {
            return justly.catalogue();
        }
    }

    private static Invocation replay(JsonNode document) {
        return Invocation.withInput(document.toString(), "replay", "-");
    }

    private static ObjectNode result(String check) {
        return (ObjectNode) Invocation.line(check + " -f json").json().at("/results/0");
    }

    @ParameterizedTest
    @MethodSource("catalogue")
    void everyViolationInTheCatalogueReplays(String name) {
        JsonNode document = Invocation.of("check", name, "-f", "json").json();
        long violations = document.findValuesAsText("status").stream()
                        .filter("violated"::equals)
                        .count()
                + document.findValues("fault").size();
        Invocation run = replay(document).exits(0);
        assertEquals(
                violations,
                run.out().lines().filter(line -> line.startsWith("valid")).count());
    }

    @Test
    void theFurtherPropertiesAndModelsReplay() {
        replay(Invocation.line("check knuth -p all -m regular,atomic-a-spin -f json")
                        .json())
                .exits(0)
                .says("regular, bounded-bypass", "regular, fcfs");
        replay(Invocation.line("check dekker -p all -m safe --semantics full -f json")
                        .json())
                .exits(0)
                .says("safe, bounded-bypass");
    }

    @Test
    void aResultCarriesItsSourceConstantsAndKinds() {
        JsonNode fault = Invocation.withInput(Samples.OVERFLOW, "check", "-", "-D", "LIMIT=3", "-f", "json")
                .json();
        replay(fault.at("/results/1")).exits(0).says("valid stdin with 2 threads, LIMIT=3, regular, fault");
        JsonNode weakest = Invocation.line("weakest peterson -f json").json();
        replay(weakest).exits(0).says("safe flag, regular turn");
        ObjectNode limit = (ObjectNode) weakest.at("/results/0/limits/0/result");
        replay(limit).exits(0);
        replay(limit.without("kinds")).exits(1);
    }

    @Test
    void aWrongValueIsInvalid() {
        ObjectNode result = result("check peterson -m regular");
        ObjectNode write = (ObjectNode) result.at("/properties/mutual-exclusion/trace/prefix")
                .findParents("value")
                .get(0);
        write.put("value", false);
        replay(result).exits(1).says("INVALID", "is not possible");
        write.put("register", "flog");
        replay(result).exits(1).says("no register 'flog'");
    }

    @Test
    void aLoopThatDoesNotCloseIsInvalid() {
        ObjectNode result = result("check dekker -m safe -p deadlock-freedom");
        ArrayNode loop = (ArrayNode) result.at("/properties/deadlock-freedom/trace/loop");
        loop.remove(loop.size() - 1);
        replay(result).exits(1).says("0 of 1 trace valid");
    }

    @Test
    void aLoopThatIsNotJustIsInvalid() {
        ObjectNode result = result("check peterson -m atomic-i -p deadlock-freedom");
        replay(result).exits(0);
        replay(result.put("model", "atomic-s")).exits(1).says("not just");
    }

    @Test
    void aTraceThatWasTakenOutIsInvalid() {
        ObjectNode result = result("check peterson -m safe");
        result.withObject("/properties/mutual-exclusion").remove("trace");
        replay(result).exits(1).says("no \"trace\"");
    }

    @Test
    void kindsCannotContradictTheSource() {
        ObjectNode result = result("check ticket -m safe");
        result.withObject("/kinds").put("next", "safe");
        replay(result).exits(2).complains("declares 'next' atomic");
    }

    @Test
    void nothingToValidateIsSaidPlainly() {
        replay(Invocation.line("check peterson -m atomic-t -f json").json())
                .exits(0)
                .says("no trace to replay");
        replay(Invocation.line("explore peterson -f json").json()).exits(0).says("no trace to replay");
        replay(Invocation.line("table peterson -f json").json()).exits(2).complains("have no traces");
    }

    @Test
    void aFileSavedOnWindowsReplays(@TempDir Path folder) throws IOException {
        String json = Invocation.line("check peterson -m safe -f json").out().replace("\n", "\r\n");
        Path file = Files.writeString(folder.resolve("r.json"), "\uFEFF" + json, StandardCharsets.UTF_16LE);
        Invocation.of("replay", file.toString()).exits(0).says("1 of 1 trace valid");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                  | this is empty
            {"schema": 1, "results": [          | <stdin>:1:27: this is not valid JSON
            {"schema": 1, "results": []} {}     | more follows
            {"schema": 2, "results": []}        | schema 2
            {"schema": 1}                       | has no "results"
            {"schema": 1, "results": 3}         | "results" must be a list
            {"schema": 1, "results": [{}]}      | has no "algorithm"
            null                                | must be an object
            """)
    void whatIsNoResultIsBadInput(String text, String message) {
        Invocation.withInput(text, "replay", "-").exits(2).complains(message);
    }
}
