package justly.cli.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import justly.api.Result;
import justly.cli.terminal.DisplayWidth;
import justly.cli.terminal.Units;
import justly.internal.facade.ModelFacts;

/**
 * A batch as JUnit XML: a suite for each job, and a case for each check and model. A verdict that was not expected, or has
 * changed since the baseline, is a failure. An undecided one is an error, since a guard that did not finish must not pass.
 */
public final class JUnitReport {
    private record Case(BatchRow row, Result result, List<Changes.Entry> changes) {
        boolean isFailure() {
            return !complaints().isEmpty();
        }

        List<String> complaints() {
            List<String> complaints =
                    new ArrayList<>(row.differs(result) ? List.of(row.difference(result)) : List.of());
            changes.stream()
                    .filter(entry -> entry.kind() == Changes.Kind.CHANGED)
                    .forEach(entry -> complaints.add("changed since the baseline: " + entry.detail()));
            return complaints;
        }

        boolean isError() {
            return !isFailure() && !StopNotes.isDecided(result);
        }

        double seconds() {
            // The models of one kind of register share their search, and each reports all of its time.
            long sharing = row.results().stream()
                    .filter(other -> ModelFacts.memory(other.model()).equals(ModelFacts.memory(result.model())))
                    .count();
            return result.effort().cached() ? 0 : result.effort().seconds() / (double) sharing;
        }
    }

    private final XMLStreamWriter xml;

    private JUnitReport(XMLStreamWriter xml) {
        this.xml = xml;
    }

    /** Writes the document, and names its suites after the batch. */
    public static void write(String name, Report.Batch batch, Writer out) throws IOException {
        Changes changes = Objects.requireNonNullElse(batch.changes(), new Changes("", List.of(), 0));
        IdentityHashMap<Result, List<Changes.Entry>> byResult = changes.byResult();
        List<Case> cases = batch.rows().stream()
                .flatMap(row -> row.results().stream()
                        .map(result -> new Case(row, result, byResult.getOrDefault(result, List.of()))))
                .toList();
        List<Changes.Entry> gone = changes.entries().stream()
                .filter(entry -> entry.result() == null)
                .toList();
        try {
            new JUnitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out))
                    .document(name, cases, gone);
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void document(String name, List<Case> cases, List<Changes.Entry> gone) throws XMLStreamException {
        Map<Integer, List<Case>> jobs = cases.stream()
                .collect(Collectors.groupingBy(one -> one.row().job(), TreeMap::new, Collectors.toList()));
        xml.writeStartDocument("UTF-8", "1.0");
        start("testsuites", 0);
        totals(name, cases, gone.size());
        for (Map.Entry<Integer, List<Case>> job : jobs.entrySet()) {
            String suite = name + ".job" + job.getKey();
            start("testsuite", 1);
            totals(suite, job.getValue(), 0);
            for (Case one : job.getValue()) {
                testCase(suite, one);
            }
            end(1);
        }
        if (!gone.isEmpty()) {
            skippedSuite(name + ".gone", gone);
        }
        end(0);
        xml.writeCharacters("\n");
        xml.flush();
    }

    private void skippedSuite(String suite, List<Changes.Entry> gone) throws XMLStreamException {
        start("testsuite", 1);
        totals(suite, List.of(), gone.size());
        for (Changes.Entry entry : gone) {
            start("testcase", 2);
            attribute("classname", suite);
            attribute("name", entry.check());
            attribute("time", "0");
            start("skipped", 3);
            attribute("message", entry.kind().heading());
            xml.writeEndElement();
            end(2);
        }
        end(1);
    }

    private void totals(String name, List<Case> cases, int skipped) throws XMLStreamException {
        attribute("name", name);
        attribute("tests", String.valueOf(cases.size() + skipped));
        if (skipped > 0) {
            attribute("skipped", String.valueOf(skipped));
        }
        attribute(
                "failures",
                String.valueOf(cases.stream().filter(Case::isFailure).count()));
        attribute("errors", String.valueOf(cases.stream().filter(Case::isError).count()));
        attribute(
                "time", Units.decimal(cases.stream().mapToDouble(Case::seconds).sum(), 3));
    }

    private void testCase(String suite, Case one) throws XMLStreamException {
        Result result = one.result();
        start("testcase", 2);
        attribute("classname", suite);
        attribute("name", one.row().name() + ", " + result.model().id());
        attribute("time", Units.decimal(one.seconds(), 3));
        if (one.isFailure()) {
            problem(
                    "failure",
                    one.row().differs(result) ? "unexpected verdict" : "changed",
                    String.join("; ", one.complaints()),
                    one.row());
        } else if (one.isError()) {
            String type = one.row().failure() == null ? "inconclusive" : "failed";
            problem("error", type, String.valueOf(result.stopped()), one.row());
        }
        start("system-out", 3);
        xml.writeCharacters(DisplayNames.standing(result) + (result.effort().cached() ? " (cached)" : ""));
        for (String caveat : Stream.concat(Caveats.sentences(result).stream(), FileNotes.of(result).stream())
                .toList()) {
            xml.writeCharacters("\n" + caveat);
        }
        for (Changes.Entry entry : one.changes()) {
            xml.writeCharacters("\n" + allowed(entry.kind().heading() + ": " + entry.text()));
        }
        xml.writeEndElement();
        end(2);
    }

    private void problem(String element, String type, String message, BatchRow row) throws XMLStreamException {
        start(element, 3);
        attribute("type", type);
        attribute("message", message);
        xml.writeCharacters(allowed(row.place() + ": " + message));
        xml.writeEndElement();
    }

    private void start(String element, int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(element);
    }

    private void end(int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeEndElement();
    }

    private void attribute(String name, String value) throws XMLStreamException {
        xml.writeAttribute(name, allowed(value));
    }

    /** XML has no way to write some characters, not even escaped. */
    private static String allowed(String text) {
        return DisplayWidth.printable(text).replace('\uFFFE', ' ').replace('\uFFFF', ' ');
    }
}
