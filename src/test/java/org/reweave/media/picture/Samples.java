package org.reweave.media.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Metadata as other programs write it, with a preview wherever one can lie. */
final class Samples {
    /** Stands in every preview. Its length and place keep it whole in base64. */
    static final String SECRET = "what was removed, in plain view";

    static final byte[] PREVIEW =
            Bytes.join(hex("ffd8 ffdb 0004 0000 ffda 0002"), Bytes.of(SECRET + SECRET), hex("ffd9"));
    static final String PREVIEW_BASE64 = Base64.getEncoder().encodeToString(PREVIEW);
    static final String DIGEST = "0123456789ABCDEF0123456789ABCDEF";

    private Samples() {}

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    static byte[] xmp(String attributes, String elements) {
        return ("""
                <?xpacket begin='' id='W5M0MpCehiHzreSzNTczkc9d'?><x:xmpmeta xmlns:x='adobe:ns:meta/'>
                <rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>
                <rdf:Description rdf:about='' xmlns:dc='http://purl.org/dc/elements/1.1/'
                 xmlns:xmp='http://ns.adobe.com/xap/1.0/' xmlns:tiff='http://ns.adobe.com/tiff/1.0/'
                 xmlns:img='http://ns.adobe.com/xap/1.0/g/img/' xmlns:xmpNote='http://ns.adobe.com/xmp/note/'
                 xmlns:GImage='http://ns.google.com/photos/1.0/image/' xmlns:own='http://example.org/own/'
                 xmlns:GDepth='http://ns.google.com/photos/1.0/depthmap/' %s>%s</rdf:Description>
                </rdf:RDF></x:xmpmeta><?xpacket end='w'?>""".formatted(attributes, elements)).getBytes(UTF_8);
    }

    static byte[] xmp() {
        return xmp(
                "xmp:Rating='4' tiff:Orientation='6' tiff:XResolution='300/1' xmpNote:HasExtendedXMP='" + DIGEST + "'",
                "<tiff:YResolution>150/1</tiff:YResolution><dc:source>Zoë 写真</dc:source><xmp:Thumbnails><rdf:Alt>"
                        + "<rdf:li img:image='" + SECRET + "'/></rdf:Alt></xmp:Thumbnails>"
                        + "<own:Copy>" + PREVIEW_BASE64 + "</own:Copy>");
    }

    static byte[] iptc() {
        return Bytes.join(
                hex("1c0250 0003"),
                Bytes.of("Ann"),
                hex("1c02ca 8002 001f"),
                Bytes.of(SECRET),
                hex("1c0274 0004"),
                Bytes.of("Mine"));
    }

    static byte[] resource(int id, byte[] body) {
        return ByteBuffer.allocate(12 + body.length + body.length % 2)
                .put(Bytes.of("8BIM"))
                .putChar((char) id)
                .putChar((char) 0)
                .putInt(body.length)
                .put(body)
                .array();
    }

    /** Both thumbnails, IPTC data, a URL, and a plug-in's JPEG. */
    static byte[] photoshop() {
        return Bytes.join(
                resource(1033, Bytes.of(SECRET)),
                resource(1036, Bytes.of(SECRET)),
                resource(1028, iptc()),
                resource(1035, Bytes.of("example.org")),
                resource(4001, PREVIEW));
    }

    /** Turned by a quarter, with a JPEG in its maker's note and a thumbnail in two strips. */
    static byte[] exif() {
        return Bytes.join(
                hex("4d4d002a 00000008 0002 0112 0003 00000001 00060000 8769 0004 00000001 00000026 00000038"),
                hex("0001 927c 0007 0000004c 00000094 00000000"),
                hex("0002 0111 0003 00000002 00560075 0117 0003 00000002 001f001f 00000000"),
                Bytes.of(SECRET + SECRET),
                PREVIEW);
    }

    static byte[] segment(int marker, String name, byte[] body) {
        return ByteBuffer.allocate(4 + name.length() + body.length)
                .putChar((char) marker)
                .putChar((char) (2 + name.length() + body.length))
                .put(Bytes.of(name))
                .put(body)
                .array();
    }

    private static byte[] extension(byte[] packet, int from, int to) {
        return segment(
                0xFFE1,
                "http://ns.adobe.com/xmp/extension/\0" + DIGEST,
                ByteBuffer.allocate(8 + to - from)
                        .putInt(packet.length)
                        .putInt(from)
                        .put(packet, from, to - from)
                        .array());
    }

    /** JPEG segments with everything, at 300 by 150 pixels an inch. */
    static byte[] segments(byte[] exif, byte[] xmp, byte[] photoshop) {
        byte[] extended = xmp("GImage:Data='" + SECRET + "' GDepth:Data='" + SECRET + "' xmp:Label='Late'", "");
        return Bytes.join(
                segment(0xFFE0, "JFIF\0", Bytes.join(hex("0102 01 012c 0096 0b01"), Bytes.of(SECRET + "  "))),
                segment(0xFFE0, "JFXX\0\020", PREVIEW),
                segment(0xFFE1, "Exif\0\0", exif),
                segment(0xFFE1, "http://ns.adobe.com/xap/1.0/\0", xmp),
                extension(extended, 100, extended.length),
                extension(extended, 0, 100),
                segment(0xFFED, "Photoshop 3.0\0", photoshop),
                segment(0xFFFE, "", Bytes.of("A remark")));
    }

    static byte[] jpeg(byte[] file, byte[] segments) {
        return Bytes.join(Bytes.part(file, 0, 2), segments, Bytes.from(file, 2));
    }

    static PngChunk rawProfile(String type, byte[] bytes) {
        String text =
                "\n%s\n%8d\n%s\n".formatted(type, bytes.length, HexFormat.of().formatHex(bytes));
        return new PngChunk(
                "zTXt", Bytes.join(Bytes.of("Raw profile type " + type + "\0\0"), Zlib.deflate(Bytes.of(text))));
    }

    /** A PNG with more chunks after its header. */
    static byte[] png(byte[] file, PngChunk... chunks) {
        return Bytes.join(
                Bytes.part(file, 0, 33),
                Bytes.join(Stream.of(chunks).map(PngChunk::bytes).toList()),
                Bytes.from(file, 33));
    }
}
