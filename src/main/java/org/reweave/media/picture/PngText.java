package org.reweave.media.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * PNG's three kinds of text chunk. They also carry XMP, and the "raw profiles" in hexadecimal in which ImageMagick and
 * ExifTool store what PNG has no chunk for.
 */
final class PngText {
    private static final String XMP = "XML:com.adobe.xmp";
    private static final String RAW_PROFILE = "Raw profile type ";
    private static final Pattern RAW_HEAD = Pattern.compile("\n[^\n]*+\n *+\\d++\\s");
    private static final int RAW_BYTES_PER_LINE = 36;

    /** ImageMagick's copy of a maker's note, in which a preview cannot be told from the rest. */
    private static final String MAKER_NOTE = "exif:MakerNote";

    /** Shorter text is left uncompressed, so that simple tools find it. */
    private static final int LONG_TEXT = 1024;

    private PngText() {}

    static void read(PngChunk chunk, Zlib zlib, MetadataBuilder found) {
        MetadataKind kind = Bytes.hasAt(chunk.body(), 0, XMP) ? MetadataKind.XMP : MetadataKind.TEXT;
        found.attempt(kind, () -> {
            Text text = decode(chunk, zlib);
            if (text.keyword().equals(XMP)) {
                found.xmp(text.bytes());
            } else if (text.keyword().startsWith(RAW_PROFILE)) {
                readRawProfile(text, found);
            } else if (!text.keyword().equals(MAKER_NOTE)) {
                found.text(text);
            }
        });
    }

    private static Text decode(PngChunk chunk, Zlib zlib) {
        byte[] body = chunk.body();
        byte[] keyword = Bytes.terminated(body, 0);
        int at = keyword.length + 1;
        if (!chunk.is("iTXt")) {
            byte[] value = chunk.is("zTXt") ? zlib.inflate(Bytes.from(body, at + 1)) : Bytes.from(body, at);
            return new Text(Bytes.text(keyword), "", "", Bytes.text(value), ISO_8859_1);
        }
        byte[] language = Bytes.terminated(body, at + 2);
        byte[] translated = Bytes.terminated(body, at + 3 + language.length);
        byte[] value = Bytes.from(body, at + 4 + language.length + translated.length);
        return new Text(
                Bytes.text(keyword),
                Bytes.text(language),
                new String(translated, UTF_8),
                new String(body[at] == 0 ? value : zlib.inflate(value), UTF_8),
                UTF_8);
    }

    private static void readRawProfile(Text text, MetadataBuilder found) {
        byte[] bytes = fromHexadecimal(text.value());
        switch (text.keyword().substring(RAW_PROFILE.length()).toLowerCase(Locale.ROOT)) {
            case "exif", "app1" -> found.exif(bytes);
            case "xmp" -> found.xmp(bytes);
            case "icc", "icm" -> found.profile(bytes);
            case "iptc", "8bim" -> {
                if (Bytes.hasAt(bytes, 0, PhotoshopResources.SIGNATURE)) {
                    found.photoshop(bytes);
                } else {
                    found.iptc(bytes);
                }
            }
            default -> found.lose(MetadataKind.TEXT);
        }
    }

    private static byte[] fromHexadecimal(String profile) {
        Matcher head = RAW_HEAD.matcher(profile);
        Bytes.require(head.lookingAt());
        String digits = profile.substring(head.end()).replace("\n", "").strip();
        Bytes.require(digits.length() % 2 == 0 && digits.chars().allMatch(HexFormat::isHexDigit));
        return HexFormat.of().parseHex(digits);
    }

    static PngChunk chunkOf(Text text) {
        // A comment from another format may end as a C string, and no PNG text may hold that byte.
        byte[] value = text.value().replace("\0", "").getBytes(text.charset());
        boolean deflated = value.length > LONG_TEXT;
        byte[] stored = deflated ? Zlib.deflate(value) : value;
        if (text.charset().equals(ISO_8859_1)) {
            String head = text.keyword() + (deflated ? "\0\0" : "\0");
            return new PngChunk(deflated ? "zTXt" : "tEXt", Bytes.join(Bytes.of(head), stored));
        }
        String head = text.keyword() + (deflated ? "\0\1\0" : "\0\0\0") + text.language() + "\0";
        return new PngChunk(
                "iTXt", Bytes.join(Bytes.of(head), (text.translatedKeyword() + "\0").getBytes(UTF_8), stored));
    }

    /** Never compressed, as the XMP specification asks. */
    static PngChunk chunkOf(Xmp xmp) {
        return new PngChunk("iTXt", Bytes.join(Bytes.of(XMP + "\0\0\0\0\0"), xmp.bytes()));
    }

    static PngChunk rawProfile(String type, byte[] bytes) {
        StringBuilder text = new StringBuilder(String.format(Locale.ROOT, "\n%s\n%8d\n", type, bytes.length));
        Bytes.split(bytes, RAW_BYTES_PER_LINE)
                .forEach(line -> text.append(HexFormat.of().formatHex(line)).append('\n'));
        return chunkOf(new Text(RAW_PROFILE + type, "", "", text.toString(), ISO_8859_1));
    }
}
