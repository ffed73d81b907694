package org.reweave.media.picture;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.reweave.image.Orientation;
import org.w3c.dom.Node;

/** An XMP packet in UTF-8, without the pictures that it held or announced. */
public record Xmp(byte[] bytes) {
    private static final String TIFF = "http://ns.adobe.com/tiff/1.0/";
    private static final String EXIF = "http://ns.adobe.com/exif/1.0/";
    private static final String GOOGLE = "http://ns.google.com/photos/";

    /**
     * How the names of unwanted properties start. Some hold a picture. The others point to a depth map, a gain map or a
     * video behind the picture's end, which the output does not have.
     */
    private static final List<String> PICTURES = List.of(
            "http://ns.adobe.com/xap/1.0/Thumbnails",
            "http://ns.adobe.com/xap/1.0/PageInfo",
            "http://ns.adobe.com/xap/1.0/g/img/",
            "http://ns.adobe.com/hdr-gain-map/",
            GOOGLE + "1.0/image/",
            GOOGLE + "1.0/depthmap/",
            GOOGLE + "1.0/container/",
            GOOGLE + "1.0/camera/MotionPhoto",
            GOOGLE + "1.0/camera/MicroVideo",
            GOOGLE + "dd/1.0/");

    private static final Map<String, String> AXES = Map.of(
            TIFF + "XResolution", TIFF + "YResolution",
            TIFF + "ImageWidth", TIFF + "ImageLength",
            EXIF + "PixelXDimension", EXIF + "PixelYDimension");

    /** A packet with nothing to take out keeps its bytes. */
    static Xmp of(byte[] stored) {
        byte[] packet = unterminated(stored);
        XmpDocument document = new XmpDocument(packet);
        List<Node> pictures = document.nodes().stream().filter(Xmp::isPicture).toList();
        if (pictures.isEmpty() && !isWide(packet)) {
            return new Xmp(packet);
        }
        pictures.forEach(XmpDocument::remove);
        return of(document);
    }

    /** Parses the result once more, so that damage shows before the work and not after it. */
    static Xmp of(XmpDocument document) {
        byte[] packet = document.bytes();
        new XmpDocument(packet).properties();
        return new Xmp(packet);
    }

    /** Whether it is in UTF-16 or UTF-32, which only TIFF allows. */
    private static boolean isWide(byte[] packet) {
        return packet.length >= 4 && (packet[2] == 0 || packet[3] == 0);
    }

    /** Some writers end a packet as a C string. */
    private static byte[] unterminated(byte[] packet) {
        int end = packet.length;
        while (end > 0 && packet[end - 1] == 0 && !isWide(packet)) {
            end--;
        }
        return Arrays.copyOf(packet, end);
    }

    private static boolean isPicture(Node node) {
        return PICTURES.stream().anyMatch(XmpDocument.nameOf(node)::startsWith)
                || (node.getNodeValue() != null && Previews.liesInText(node.getNodeValue()));
    }

    Xmp upright(Orientation stored) {
        XmpDocument document = new XmpDocument(bytes);
        document.properties(TIFF + "Orientation").forEach(node -> node.setTextContent("1"));
        if (stored.transpose()) {
            AXES.forEach((across, down) -> swap(document.properties(across), document.properties(down)));
        }
        return new Xmp(document.bytes());
    }

    private static void swap(List<Node> one, List<Node> other) {
        if (!one.isEmpty() && !other.isEmpty()) {
            String first = one.get(0).getTextContent();
            one.get(0).setTextContent(other.get(0).getTextContent());
            other.get(0).setTextContent(first);
        }
    }
}
