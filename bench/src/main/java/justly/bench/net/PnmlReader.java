package justly.bench.net;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads a place/transition net from PNML (ISO/IEC 15909-2), with its pages and reference nodes. */
final class PnmlReader {
    private final Map<String, Element> nodes = new HashMap<>();
    private final Map<Element, Integer> placeNumbers = new HashMap<>();
    private final Map<Element, Map<Integer, Net.Arc>> arcsOf = new HashMap<>();
    private final List<Net.Place> places = new ArrayList<>();
    private final List<Map<Integer, Net.Arc>> transitions = new ArrayList<>();
    private final List<Element> arcs = new ArrayList<>();

    private PnmlReader() {}

    /** @throws NetException if the file does not hold exactly one such net */
    static Net read(Path file) {
        List<Element> nets = children(parse(file), "net");
        if (nets.size() != 1) {
            throw new NetException("it must hold one net, but has " + nets.size());
        }
        String type = nets.get(0).getAttribute("type");
        if (!type.endsWith("/ptnet")) {
            throw new NetException("it is not a place/transition net: its type is '" + type + "'");
        }
        PnmlReader reader = new PnmlReader();
        reader.addPage(nets.get(0));
        reader.arcs.forEach(reader::addArc);
        return new Net(
                List.copyOf(reader.places),
                reader.transitions.stream()
                        .map(arcs -> new Net.Transition(List.copyOf(arcs.values())))
                        .toList());
    }

    private static Element parse(Path file) {
        try (InputStream bytes = Files.newInputStream(file)) {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            // A document type could name other files, or addresses on the network.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "1000");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(bytes).getDocumentElement();
        } catch (NoSuchFileException e) {
            throw new NetException("there is no such file");
        } catch (SAXParseException e) {
            throw new NetException("line " + e.getLineNumber() + ": " + e.getMessage());
        } catch (IOException | SAXException e) {
            throw new NetException("it cannot be read: " + e.getMessage());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    private void addPage(Element page) {
        for (Element place : children(page, "place")) {
            placeNumbers.put(declare(place), places.size());
            places.add(new Net.Place(place.getAttribute("id"), number(place, "initialMarking", 0)));
        }
        for (Element transition : children(page, "transition")) {
            Map<Integer, Net.Arc> byPlace = new TreeMap<>();
            arcsOf.put(declare(transition), byPlace);
            transitions.add(byPlace);
        }
        children(page, "referencePlace").forEach(this::declare);
        children(page, "referenceTransition").forEach(this::declare);
        arcs.addAll(children(page, "arc"));
        children(page, "page").forEach(this::addPage);
    }

    private Element declare(Element node) {
        if (nodes.put(node.getAttribute("id"), node) != null) {
            throw new NetException("two nodes have the id '" + node.getAttribute("id") + "'");
        }
        return node;
    }

    private void addArc(Element arc) {
        requireOrdinary(arc);
        Element source = resolve(arc, "source");
        Element target = resolve(arc, "target");
        boolean takes = placeNumbers.containsKey(source);
        Integer place = placeNumbers.get(takes ? source : target);
        Map<Integer, Net.Arc> byPlace = arcsOf.get(takes ? target : source);
        if (place == null || byPlace == null) {
            throw new NetException(nameOf(arc) + " must join a place and a transition");
        }
        int weight = number(arc, "inscription", 1);
        Net.Arc sum = byPlace.merge(
                place,
                new Net.Arc(place, takes ? weight : 0, takes ? 0 : weight),
                (one, other) -> new Net.Arc(place, one.takes() + other.takes(), one.gives() + other.gives()));
        if (Math.max(sum.takes(), sum.gives()) > Net.MOST_TOKENS) {
            throw new NetException(nameOf(arc) + " and those beside it weigh more than " + Net.MOST_TOKENS);
        }
    }

    /** Editors mark inhibitor, read and reset arcs in these ways, even in a net that they call a place/transition net. */
    private static void requireOrdinary(Element arc) {
        List<String> kinds = new ArrayList<>(List.of(arc.getAttribute("type")));
        children(arc, "type").forEach(type -> kinds.add(type.getAttribute("value")));
        label(arc, "arctype").ifPresent(kinds::add);
        for (String kind : kinds) {
            if (!kind.isEmpty() && !kind.equals("normal")) {
                throw new NetException(nameOf(arc) + " is of the type '" + kind + "', and only normal arcs are known");
            }
        }
    }

    private Element resolve(Element arc, String end) {
        String id = arc.getAttribute(end);
        for (int steps = 0; steps <= nodes.size(); steps++) {
            Element node = nodes.get(id);
            if (node == null) {
                throw new NetException(nameOf(arc) + " leads to '" + id + "', which is no place or transition");
            } else if (!node.hasAttribute("ref")) {
                return node;
            }
            id = node.getAttribute("ref");
        }
        throw new NetException("the references from " + nameOf(arc) + " go in a circle");
    }

    private static int number(Element owner, String name, int byDefault) {
        String text = label(owner, name).orElse(String.valueOf(byDefault));
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) > Net.MOST_TOKENS) {
            throw new NetException("the " + name + " of " + nameOf(owner) + " must be a number from 0 to "
                    + Net.MOST_TOKENS + ", not '" + text + "'");
        }
        return Integer.parseInt(text);
    }

    /** A label without a text counts as an empty one, so that a value in some other form is not taken for none. */
    private static Optional<String> label(Element owner, String name) {
        return children(owner, name).stream()
                .findFirst()
                .map(label -> children(label, "text").stream()
                        .findFirst()
                        .map(text -> text.getTextContent().strip())
                        .orElse(""));
    }

    private static String nameOf(Element element) {
        return element.getLocalName() + " '" + element.getAttribute("id") + "'";
    }

    private static List<Element> children(Element parent, String name) {
        List<Element> found = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element element && name.equals(element.getLocalName())) {
                found.add(element);
            }
        }
        return found;
    }
}
