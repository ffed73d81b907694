package org.reweave.media.animation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.reweave.media.picture.Metadata;
import org.reweave.media.picture.MetadataFormat;
import org.reweave.media.picture.PngChunk;

/** Reads an APNG's chunks, and passes over its pixels. */
final class ApngParser {
    private static final int ANIMATION_CONTROL_BYTES = 8;
    static final int FRAME_CONTROL_BYTES = 26;
    private static final int DELAY_AT = 20;

    private final DataInputStream in;
    private final List<Animation.StoredFrame> frames = new ArrayList<>();

    /** The file without its frames. */
    private final ByteArrayOutputStream metadata = new ByteArrayOutputStream();

    private OptionalInt plays = OptionalInt.empty();

    ApngParser(DataInputStream in) {
        this.in = in;
    }

    Animation parse() throws IOException {
        byte[] signature = PngChunk.signature();
        try {
            boolean more = Arrays.equals(in.readNBytes(signature.length), signature);
            metadata.writeBytes(signature);
            while (more) {
                more = readChunk();
            }
        } catch (EOFException cutOff) {
            // The frames so far count. It is for the decoder to report damage.
        }
        byte[] file = metadata.toByteArray();
        return new Animation(
                plays.orElse(1),
                plays.isPresent() ? frames : List.of(),
                OptionalInt.empty(),
                MetadataFormat.of(file).map(format -> format.read(file)).orElse(Metadata.NONE),
                false);
    }

    /** Returns whether more is to be read. A PNG that is not animated by its first pixels never is. */
    private boolean readChunk() throws IOException {
        long length = Integer.toUnsignedLong(in.readInt());
        String name = new String(in.readNBytes(4), ISO_8859_1);
        if (name.equals("IEND") || (name.equals("IDAT") && plays.isEmpty())) {
            return false;
        }
        if (name.equals("IDAT") || name.equals("fdAT") || metadata.size() + length > Animation.MOST_METADATA_BYTES) {
            in.skipNBytes(length + Integer.BYTES);
            return true;
        }
        byte[] body = in.readNBytes((int) length);
        in.skipNBytes(Integer.BYTES);
        take(new PngChunk(name, body));
        return true;
    }

    private void take(PngChunk chunk) {
        ByteBuffer body = ByteBuffer.wrap(chunk.body());
        if (chunk.name().equals("acTL") && body.capacity() == ANIMATION_CONTROL_BYTES) {
            plays = OptionalInt.of(Math.max(0, body.getInt(4)));
        } else if (chunk.name().equals("fcTL") && body.capacity() == FRAME_CONTROL_BYTES) {
            int numerator = body.getChar(DELAY_AT);
            int denominator = body.getChar(DELAY_AT + 2);
            Delay delay = denominator == 0 ? Delay.ofHundredths(numerator) : new Delay(numerator, denominator);
            frames.add(new Animation.StoredFrame(delay, Optional.empty()));
        } else {
            metadata.writeBytes(chunk.bytes());
        }
    }
}
