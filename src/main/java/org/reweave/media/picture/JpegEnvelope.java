package org.reweave.media.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.reweave.image.Rect;

/** EXIF lies in an APP1 segment, and a profile in numbered APP2 segments. */
record JpegEnvelope() implements Envelope {
    private static final int APP0 = 0xFFE0;
    private static final int APP1 = 0xFFE1;
    private static final int APP2 = 0xFFE2;
    private static final int START_OF_SCAN = 0xFFDA;
    private static final String PROFILE = "ICC_PROFILE\0";
    private static final int LONGEST_BODY = 0xFFFF - 2;

    @Override
    public boolean encloses(byte[] file) {
        return Bytes.hasAt(file, 0, "\377\330\377");
    }

    @Override
    public Metadata read(byte[] file) {
        ByteBuffer in = ByteBuffer.wrap(file);
        Optional<Exif> exif = Optional.empty();
        Map<Integer, byte[]> pieces = new TreeMap<>();
        for (int at = 2; in.getChar(at) != START_OF_SCAN; at += in.getChar(at) == 0xFFFF ? 1 : 2 + in.getChar(at + 2)) {
            if (in.getChar(at) == APP1 && Bytes.hasAt(file, at + 4, Exif.PREFIX)) {
                exif = Optional.of(Exif.of(Bytes.part(file, at + 4, in.getChar(at + 2) - 2)));
            } else if (in.getChar(at) == APP2 && Bytes.hasAt(file, at + 4, PROFILE)) {
                byte[] body = Bytes.part(file, at + 4, in.getChar(at + 2) - 2);
                pieces.put(body[PROFILE.length()] & 0xFF, Bytes.from(body, PROFILE.length() + 2));
            }
        }
        return new Metadata(pieces.values().stream().reduce(Bytes::join), exif);
    }

    @Override
    public boolean hasRoomFor(Exif exif) {
        return Exif.PREFIX.length() + exif.bytes().length <= LONGEST_BODY;
    }

    @Override
    public byte[] write(byte[] file, Metadata metadata, Rect size) {
        ByteBuffer in = ByteBuffer.wrap(file);
        int at = in.getChar(2) == APP0 ? 4 + in.getChar(4) : 2;
        ByteArrayOutputStream added = new ByteArrayOutputStream();
        metadata.exif().ifPresent(exif -> added.writeBytes(segment(APP1, Bytes.of(Exif.PREFIX), exif.bytes())));
        byte[] profile = metadata.profile().orElse(new byte[0]);
        int room = LONGEST_BODY - PROFILE.length() - 2;
        int count = (profile.length + room - 1) / room;
        for (int i = 0; i < count; i++) {
            byte[] piece = Bytes.part(profile, i * room, Math.min(room, profile.length - i * room));
            added.writeBytes(segment(APP2, Bytes.of(PROFILE + (char) (i + 1) + (char) count), piece));
        }
        return Bytes.join(Bytes.part(file, 0, at), added.toByteArray(), Bytes.from(file, at));
    }

    private static byte[] segment(int marker, byte[] name, byte[] body) {
        int length = 2 + name.length + body.length;
        return ByteBuffer.allocate(2 + length)
                .putChar((char) marker)
                .putChar((char) length)
                .put(name)
                .put(body)
                .array();
    }
}
