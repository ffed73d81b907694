package org.reweave.media.picture;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An XMP packet as a tree that can be edited. A property is an element or an attribute, as its writer chose. */
final class XmpDocument {
    private static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

    /** These bound the stack and the heap that a tree takes. */
    private static final String DEEPEST = "100";

    private static final int MOST_TAGS_AND_ATTRIBUTES = 400_000;

    private final Document document;
    private final Element rdf;

    XmpDocument(byte[] packet) {
        Bytes.require(IntStream.range(0, packet.length)
                        .filter(i -> packet[i] == '<' || packet[i] == '=')
                        .count()
                <= MOST_TAGS_AND_ATTRIBUTES);
        try {
            document = parser().parse(new ByteArrayInputStream(packet));
        } catch (SAXException | IOException damaged) {
            throw new IndexOutOfBoundsException(damaged.getMessage());
        }
        Node root = document.getElementsByTagNameNS(RDF, "RDF").item(0);
        Bytes.require(root != null);
        rdf = (Element) root;
    }

    /** With no document type, a packet can neither name another file nor expand entities. */
    private static DocumentBuilder parser() {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", DEEPEST);
            factory.setCoalescing(true);
            DocumentBuilder parser = factory.newDocumentBuilder();
            // The parser's own handler prints to standard error.
            parser.setErrorHandler(new DefaultHandler());
            return parser;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Every element, attribute, text and comment. */
    List<Node> nodes() {
        List<Node> nodes = new ArrayList<>();
        collect(document, nodes);
        return nodes;
    }

    private static void collect(Node parent, List<Node> nodes) {
        for (Node member : members(parent)) {
            nodes.add(member);
            if (member instanceof Element) {
                collect(member, nodes);
            }
        }
    }

    private static List<Node> members(Node parent) {
        List<Node> members = new ArrayList<>();
        NamedNodeMap attributes = parent.getAttributes();
        for (int i = 0; attributes != null && i < attributes.getLength(); i++) {
            if (!XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(attributes.item(i).getNamespaceURI())) {
                members.add(attributes.item(i));
            }
        }
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            members.add(child);
        }
        return members;
    }

    /** The picture's own properties, without the fields of structures. */
    List<Node> properties() {
        return members(rdf).stream()
                .filter(Element.class::isInstance)
                .flatMap(description -> members(description).stream())
                .filter(node -> node.getNamespaceURI() != null
                        && !node.getNamespaceURI().equals(RDF))
                .toList();
    }

    /** A name is a namespace with a local name after it. */
    List<Node> properties(String name) {
        return properties().stream().filter(node -> nameOf(node).equals(name)).toList();
    }

    static String nameOf(Node node) {
        return node.getNamespaceURI() + node.getLocalName();
    }

    static void remove(Node node) {
        if (node instanceof Attr attribute) {
            attribute.getOwnerElement().removeAttributeNode(attribute);
        } else {
            node.getParentNode().removeChild(node);
        }
    }

    /** Adds copies of another packet's properties. Descriptions stay apart, since their prefixes may clash. */
    void add(List<Node> properties) {
        IdentityHashMap<Node, Element> descriptions = new IdentityHashMap<>();
        for (Node property : properties) {
            Node owner = property instanceof Attr own ? own.getOwnerElement() : property.getParentNode();
            Element description = descriptions.computeIfAbsent(owner, any -> newDescription());
            Node copy = document.importNode(property, true);
            if (copy instanceof Attr attribute) {
                description.setAttributeNodeNS(attribute);
            } else {
                description.appendChild(copy);
            }
        }
    }

    void add(String namespace, String qualifiedName, String value) {
        newDescription().setAttributeNS(namespace, qualifiedName, value);
    }

    /** All descriptions in a packet must be about the same thing. */
    private Element newDescription() {
        Element first = (Element) rdf.getElementsByTagNameNS(RDF, "Description").item(0);
        Element description = document.createElementNS(RDF, "rdf:Description");
        description.setAttributeNS(RDF, "rdf:about", first == null ? "" : first.getAttributeNS(RDF, "about"));
        rdf.appendChild(description);
        return description;
    }

    /** In UTF-8, with its wrapper if it had one, and without padding. */
    byte[] bytes() {
        try {
            Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
            writer.setOutputProperty(OutputKeys.METHOD, "xml");
            writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            StringWriter text = new StringWriter();
            writer.transform(new DOMSource(document), new StreamResult(text));
            return text.toString().getBytes(StandardCharsets.UTF_8);
        } catch (TransformerException unwritable) {
            throw new IndexOutOfBoundsException(unwritable.getMessage());
        }
    }
}
