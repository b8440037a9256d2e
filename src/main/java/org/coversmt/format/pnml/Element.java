package org.coversmt.format.pnml;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.coversmt.support.Rejection;
import org.jspecify.annotations.Nullable;

/** An element of an XML file, by its local name. No DTD and no external entity is ever read. */
final class Element {
    static final int MOST_BYTES = 64 << 20;
    static final int MOST_DEPTH = 200;

    private static final Pattern ENCODING = Pattern.compile("^<\\?xml[^>]*encoding\\s*=\\s*[\"']([^\"']*)");

    /** A reference to an entity that XML does not define, or text in which it would be none. */
    private static final Pattern ENTITY = Pattern.compile(
            "(?s)<!--.*?(?:-->|\\z)|<!\\[CDATA\\[.*?(?:]]>|\\z)|&(?!(?:lt|gt|amp|quot|apos);)([\\p{L}_:][^\\s&;]*+);");

    private static final Set<String> PARTS_OF_LABELS = Set.of("text", "value", "graphics", "toolspecific");

    final String name;
    final int line;
    final List<Element> children = new ArrayList<>();
    private final Map<String, String> attributes = new HashMap<>();
    private final StringBuilder text = new StringBuilder();

    private Element(String name, int line) {
        this.name = name;
        this.line = line;
    }

    /** The root of a file. */
    static Element read(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw Rejection.invalid("a net may have at most " + (MOST_BYTES >> 20) + " MB");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            String text = decoded(bytes);
            Element root = tree(factory.createXMLStreamReader(new StringReader(text)));
            requireNoEntity(text);
            return root;
        } catch (XMLStreamException malformed) {
            String cause = String.valueOf(malformed.getMessage());
            Rejection rejection = Rejection.invalid("this is not well-formed XML: "
                    + cause.substring(
                            cause.indexOf("Message: ") < 0 ? 0 : cause.indexOf("Message: ") + "Message: ".length()));
            throw malformed.getLocation() == null
                    ? rejection
                    : rejection.at(
                            Math.max(1, malformed.getLocation().getLineNumber()),
                            Math.max(1, malformed.getLocation().getColumnNumber()));
        }
    }

    /** Where a file names an external DTD, the parser drops an unknown entity from an attribute without a word. */
    private static void requireNoEntity(String text) {
        Matcher found = ENTITY.matcher(text.contains("<!DOCTYPE") ? text : "");
        while (found.find()) {
            if (found.group(1) != null) {
                throw Rejection.unsupported("the entity " + found.group(1) + " is not supported")
                        .at((int) text.substring(0, found.end()).lines().count(), 1);
            }
        }
    }

    /** The parser would write its own complaint about a wrong byte to standard error. A byte-order mark outranks the declaration. */
    private static String decoded(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1);
        Matcher declared = ENCODING.matcher(head);
        String encoding = head.startsWith("\u00ff\u00fe") || head.startsWith("<\0")
                ? "UTF-16LE"
                : head.startsWith("\u00fe\u00ff") || head.startsWith("\0<")
                        ? "UTF-16BE"
                        : declared.find()
                                        && !declared.group(1)
                                                .toUpperCase(Locale.ROOT)
                                                .startsWith("UTF-16")
                                ? declared.group(1)
                                : "UTF-8";
        try {
            String text = Charset.forName(encoding)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException wrongBytes) {
            throw Rejection.invalid("the file is not in the encoding " + encoding);
        } catch (IllegalArgumentException unknown) {
            throw Rejection.unsupported("the encoding " + encoding + " is not supported");
        }
    }

    private static Element tree(XMLStreamReader reader) throws XMLStreamException {
        Element document = new Element("", 1);
        Deque<Element> open = new ArrayDeque<>(List.of(document));
        while (reader.hasNext()) {
            switch (reader.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    Element element = new Element(
                            reader.getLocalName(), reader.getLocation().getLineNumber());
                    for (int i = 0; i < reader.getAttributeCount(); i++) {
                        // An attribute such as xmi:id or xsi:type must not hide the plain one.
                        String key = reader.getAttributeLocalName(i);
                        if (reader.getAttributeName(i).getPrefix().isEmpty() || !element.attributes.containsKey(key)) {
                            element.attributes.put(key, reader.getAttributeValue(i));
                        }
                    }
                    if (open.size() > MOST_DEPTH) {
                        throw element.invalid("elements may nest at most " + MOST_DEPTH + " deep");
                    }
                    open.element().children.add(element);
                    open.push(element);
                }
                case XMLStreamConstants.END_ELEMENT -> open.pop();
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
                    open.element().text.append(reader.getText());
                case XMLStreamConstants.ENTITY_REFERENCE ->
                    throw open.element().unsupported("the entity " + reader.getLocalName() + " is not supported");
                default -> {}
            }
        }
        return document.children.get(0);
    }

    @Nullable
    String attribute(String key) {
        return attributes.get(key);
    }

    String required(String key) {
        String value = attributes.get(key);
        if (value == null) {
            throw invalid("this " + name + " has no " + key);
        }
        return value;
    }

    List<Element> all(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    @Nullable
    Element child(String childName) {
        return children.stream()
                .filter(child -> child.name.equals(childName))
                .findFirst()
                .orElse(null);
    }

    /** Its text, which tools also put in a child {@code text} or {@code value}, or in an attribute {@code value}. */
    String text() {
        Element holder = Objects.requireNonNullElse(child("text"), Objects.requireNonNullElse(child("value"), this));
        return holder.text.toString().isBlank()
                ? attributes.getOrDefault("value", "").strip()
                : holder.text.toString().strip();
    }

    /** The text of a child, which is empty if there is no such child. */
    String textOf(String childName) {
        Element child = child(childName);
        return child == null ? "" : child.text();
    }

    /** Its text, where the meaning of the net rests on it. Content in another form is refused, and not taken for none. */
    String content() {
        for (Element child : text().isEmpty() ? children : List.<Element>of()) {
            if (!PARTS_OF_LABELS.contains(child.name)) {
                throw child.unsupported("the element " + child.name + " in this " + name + " is not supported");
            }
            child.children.stream()
                    .filter(inner -> child.name.equals("text") || child.name.equals("value"))
                    .findFirst()
                    .ifPresent(inner -> {
                        throw inner.unsupported("the element " + inner.name + " in this " + name + " is not supported");
                    });
        }
        return text();
    }

    /** The content of a label, which may be an attribute or a child, or empty if there is none. Two that differ are an error. */
    String label(String key) {
        List<String> contents = Stream.concat(
                        Stream.of(attributes.getOrDefault(key, "").strip()),
                        all(key).stream().map(Element::content))
                .filter(content -> !content.isEmpty())
                .distinct()
                .toList();
        if (contents.size() > 1) {
            throw invalid("this " + name + " has more than one " + key);
        }
        return contents.isEmpty() ? "" : contents.get(0);
    }

    Rejection invalid(String cause) {
        return Rejection.invalid(cause).at(line, 1);
    }

    Rejection unsupported(String cause) {
        return Rejection.unsupported(cause).at(line, 1);
    }
}
