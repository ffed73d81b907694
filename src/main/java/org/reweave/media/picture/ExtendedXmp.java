package org.reweave.media.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.w3c.dom.Node;

/**
 * XMP that is too long for one JPEG segment. A standard packet names a second one by its MD5 digest. That comes in
 * parts, each headed by the digest, the whole length and its own offset.
 */
record ExtendedXmp(byte[] standard, List<byte[]> parts) {
    private static final String NOTE = "http://ns.adobe.com/xmp/note/";
    private static final String REFERENCE = "HasExtendedXMP";
    private static final int DIGEST_BYTES = 32;
    private static final int HEAD_BYTES = DIGEST_BYTES + 2 * Integer.BYTES;
    private static final int LONGEST_STANDARD = 65_502;
    private static final int LONGEST_PART = 65_400;

    private static final String EMPTY = "<x:xmpmeta xmlns:x='adobe:ns:meta/'>"
            + "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'/></x:xmpmeta>";

    /** One packet with the properties of both, as the other formats hold it. */
    static Xmp join(Xmp standard, List<byte[]> parts) {
        XmpDocument whole = new XmpDocument(standard.bytes());
        List<Node> references = whole.properties(NOTE + REFERENCE);
        if (references.isEmpty()) {
            return standard;
        }
        String digest = references.get(0).getTextContent().strip();
        ByteArrayOutputStream extended = new ByteArrayOutputStream();
        parts.stream()
                .filter(part -> Bytes.hasAt(part, 0, digest))
                .sorted(Comparator.comparingInt(part -> ByteBuffer.wrap(part).getInt(HEAD_BYTES - Integer.BYTES)))
                .forEach(part -> extended.writeBytes(Bytes.from(part, HEAD_BYTES)));
        references.forEach(XmpDocument::remove);
        if (extended.size() > 0) {
            whole.add(new XmpDocument(Xmp.of(extended.toByteArray()).bytes()).properties());
        }
        return Xmp.of(whole);
    }

    /** Many programs read only the standard packet, so the shortest properties stay in it. */
    static ExtendedXmp split(Xmp xmp) {
        if (xmp.bytes().length <= LONGEST_STANDARD) {
            return new ExtendedXmp(xmp.bytes(), List.of());
        }
        XmpDocument whole = new XmpDocument(xmp.bytes());
        whole.properties(NOTE + REFERENCE).forEach(XmpDocument::remove);
        List<Node> properties = new ArrayList<>(whole.properties());
        properties.sort(Comparator.comparingInt(node -> node.getTextContent().length()));
        for (int moved = 0; ; moved = Math.min(properties.size(), 2 * moved + 1)) {
            int kept = properties.size() - moved;
            XmpDocument standard = packetOf(properties.subList(0, kept));
            byte[] extended =
                    packetOf(properties.subList(kept, properties.size())).bytes();
            String digest = digestOf(extended);
            if (moved > 0) {
                standard.add(NOTE, "xmpNote:" + REFERENCE, digest);
            }
            byte[] bytes = Bytes.join(
                    Bytes.of("<?xpacket begin='\357\273\277' id='W5M0MpCehiHzreSzNTczkc9d'?>"),
                    standard.bytes(),
                    Bytes.of("<?xpacket end='w'?>"));
            if (bytes.length <= LONGEST_STANDARD) {
                return new ExtendedXmp(bytes, moved > 0 ? partsOf(extended, digest) : List.of());
            }
        }
    }

    private static XmpDocument packetOf(List<Node> properties) {
        XmpDocument packet = new XmpDocument(Bytes.of(EMPTY));
        packet.add(properties);
        return packet;
    }

    private static List<byte[]> partsOf(byte[] extended, String digest) {
        return Stream.iterate(0, at -> at < extended.length, at -> at + LONGEST_PART)
                .map(at -> Bytes.join(
                        ByteBuffer.allocate(HEAD_BYTES)
                                .put(Bytes.of(digest))
                                .putInt(extended.length)
                                .putInt(at)
                                .array(),
                        Bytes.part(extended, at, Math.min(LONGEST_PART, extended.length - at))))
                .toList();
    }

    private static String digestOf(byte[] packet) {
        try {
            return HexFormat.of()
                    .withUpperCase()
                    .formatHex(MessageDigest.getInstance("MD5").digest(packet));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
