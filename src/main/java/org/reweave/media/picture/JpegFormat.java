package org.reweave.media.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.reweave.image.Rect;

/** Metadata lies in segments before the first scan, each known by its marker and by a name at its start. */
record JpegFormat() implements MetadataFormat {
    private static final int START_OF_SCAN = 0xFFDA;
    private static final int FILL = 0xFFFF;
    private static final int LONGEST_BODY = 0xFFFF - 2;
    private static final int MOST_PROFILE_PIECES = 255;
    private static final byte PER_INCH = 1;
    private static final byte PER_CENTIMETRE = 2;

    /** Comments on how the old pixels were coded. FFmpeg would decode the new ones by most of them. */
    private static final Pattern CODING_NOTE =
            Pattern.compile("Lavc\\d|CS=ITU601|AVID|Intel\\(R\\) JPEG Library|Metasoft MJPEG|MULTISCOPE II");

    private enum Segment {
        JFIF(0xFFE0, "JFIF\0"),
        EXIF(0xFFE1, Exif.PREFIX),
        XMP(0xFFE1, "http://ns.adobe.com/xap/1.0/\0"),
        EXTENDED_XMP(0xFFE1, "http://ns.adobe.com/xmp/extension/\0"),
        PROFILE(0xFFE2, "ICC_PROFILE\0"),
        PHOTOSHOP(0xFFED, "Photoshop 3.0\0"),
        COMMENT(0xFFFE, "");

        private final int marker;
        private final String label;

        Segment(int marker, String label) {
            this.marker = marker;
            this.label = label;
        }

        boolean matches(byte[] segment) {
            return ByteBuffer.wrap(segment).getChar(0) == marker && Bytes.hasAt(segment, 4, label);
        }

        List<byte[]> bodiesIn(List<byte[]> segments) {
            return segments.stream()
                    .filter(this::matches)
                    .map(segment -> Bytes.from(segment, 4 + label.length()))
                    .toList();
        }

        int room() {
            return LONGEST_BODY - label.length();
        }

        /** As many segments as the body needs. */
        byte[] around(byte[] body) {
            return Bytes.join(Bytes.split(body, room()).stream()
                    .map(piece -> ByteBuffer.allocate(4 + label.length() + piece.length)
                            .putChar((char) marker)
                            .putChar((char) (2 + label.length() + piece.length))
                            .put(Bytes.of(label))
                            .put(piece)
                            .array())
                    .toList());
        }
    }

    @Override
    public boolean encloses(byte[] file) {
        return Bytes.hasAt(file, 0, "\377\330\377");
    }

    /** Returns where the scan starts. As decoders do, it passes over stray bytes between segments. */
    private static int forEachSegment(byte[] file, Consumer<byte[]> visitor) {
        ByteBuffer in = ByteBuffer.wrap(file);
        int at = 2;
        while (in.getChar(at) != START_OF_SCAN) {
            if (in.getChar(at) == FILL || in.getChar(at) <= 0xFF00) {
                at++;
            } else {
                byte[] segment = Bytes.part(file, at, 2L + Math.max(2, in.getChar(at + 2)));
                visitor.accept(segment);
                at += segment.length;
            }
        }
        return at;
    }

    @Override
    public Metadata read(byte[] file) {
        MetadataBuilder found = new MetadataBuilder();
        List<byte[]> segments = new ArrayList<>();
        found.attempt(MetadataKind.REST, () -> forEachSegment(file, segments::add));
        found.attempt(
                MetadataKind.RESOLUTION,
                () -> Segment.JFIF.bodiesIn(segments).forEach(body -> found.resolution(densityIn(body))));
        found.attempt(MetadataKind.PROFILE, () -> profileIn(segments).ifPresent(found::profile));
        // Further EXIF segments only continue a long one with its preview.
        Segment.EXIF.bodiesIn(segments).stream().findFirst().ifPresent(found::exif);
        Segment.XMP.bodiesIn(segments).forEach(found::xmp);
        found.extendXmp(Segment.EXTENDED_XMP.bodiesIn(segments));
        found.photoshop(Bytes.join(Segment.PHOTOSHOP.bodiesIn(segments)));
        Segment.COMMENT.bodiesIn(segments).stream()
                .filter(body -> !CODING_NOTE.matcher(Bytes.text(body)).lookingAt() && !Previews.wipeJpegs(body))
                .map(Text::comment)
                .forEach(found::text);
        return found.build();
    }

    private static Optional<Resolution> densityIn(byte[] jfif) {
        ByteBuffer in = ByteBuffer.wrap(jfif);
        return switch (in.get(2)) {
            case PER_INCH -> Resolution.perInch(in.getChar(3), in.getChar(5));
            case PER_CENTIMETRE -> Resolution.perCentimetre(in.getChar(3), in.getChar(5));
            default -> Optional.empty();
        };
    }

    private static Optional<byte[]> profileIn(List<byte[]> segments) {
        Map<Integer, byte[]> pieces = new TreeMap<>();
        List<byte[]> bodies = Segment.PROFILE.bodiesIn(segments);
        bodies.forEach(body -> pieces.put(body[0] & 0xFF, Bytes.from(body, 2)));
        Bytes.require(bodies.stream().allMatch(body -> (body[1] & 0xFF) <= pieces.size()));
        return pieces.isEmpty() ? Optional.empty() : Optional.of(Bytes.join(List.copyOf(pieces.values())));
    }

    @Override
    public boolean holds(MetadataKind kind, Metadata metadata) {
        return switch (kind) {
            case EXIF -> metadata.exif().stream().allMatch(exif -> exif.bytes().length <= Segment.EXIF.room());
            case PROFILE -> profilePieces(metadata).size() <= MOST_PROFILE_PIECES;
            case RESOLUTION -> metadata.resolution().flatMap(JpegFormat::jfif).isPresent();
            case XMP, IPTC, PHOTOSHOP, COMMENT -> true;
            default -> false;
        };
    }

    private static List<byte[]> profilePieces(Metadata metadata) {
        return Bytes.split(metadata.profile().orElse(new byte[0]), Segment.PROFILE.room() - 2);
    }

    @Override
    public byte[] write(byte[] file, Metadata metadata, Rect size) {
        List<byte[]> own = new ArrayList<>();
        int scan = forEachSegment(file, own::add);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(file, 0, 2);
        metadata.resolution()
                .flatMap(JpegFormat::jfif)
                .or(() -> Segment.JFIF.bodiesIn(own).stream().findFirst())
                .ifPresent(body -> out.writeBytes(Segment.JFIF.around(body)));
        metadata.exif()
                .filter(any -> holds(MetadataKind.EXIF, metadata))
                .ifPresent(exif -> out.writeBytes(Segment.EXIF.around(exif.bytes())));
        metadata.xmp().map(ExtendedXmp::split).ifPresent(xmp -> {
            out.writeBytes(Segment.XMP.around(xmp.standard()));
            xmp.parts().forEach(part -> out.writeBytes(Segment.EXTENDED_XMP.around(part)));
        });
        List<byte[]> pieces = holds(MetadataKind.PROFILE, metadata) ? profilePieces(metadata) : List.of();
        for (int i = 0; i < pieces.size(); i++) {
            byte[] numbers = {(byte) (i + 1), (byte) pieces.size()};
            out.writeBytes(Segment.PROFILE.around(Bytes.join(numbers, pieces.get(i))));
        }
        out.writeBytes(Segment.PHOTOSHOP.around(PhotoshopResources.blockOf(metadata)));
        metadata.comments().forEach(comment -> out.writeBytes(Segment.COMMENT.around(comment.bytes())));
        // Programs that show one comment would show the encoder's name.
        own.removeIf(segment ->
                Segment.JFIF.matches(segment) || (Segment.COMMENT.matches(segment) && Bytes.hasAt(segment, 4, "Lavc")));
        own.forEach(out::writeBytes);
        out.write(file, scan, file.length - scan);
        return out.toByteArray();
    }

    /** The body of a JFIF 1.02 segment with no thumbnail, in the unit whose whole numbers come nearer. */
    private static Optional<byte[]> jfif(Resolution resolution) {
        double inch = Resolution.CENTIMETRES_PER_INCH;
        boolean metric =
                Math.abs(Math.IEEEremainder(resolution.x(), inch)) < Math.abs(Math.IEEEremainder(resolution.x(), 1));
        long x = Math.round(resolution.x() / (metric ? inch : 1));
        long y = Math.round(resolution.y() / (metric ? inch : 1));
        if (Math.min(x, y) < 1 || Math.max(x, y) > Character.MAX_VALUE) {
            return Optional.empty();
        }
        return Optional.of(ByteBuffer.allocate(9)
                .putChar((char) 0x0102)
                .put(metric ? PER_CENTIMETRE : PER_INCH)
                .putChar((char) x)
                .putChar((char) y)
                .array());
    }
}
