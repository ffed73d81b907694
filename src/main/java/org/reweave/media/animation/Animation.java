package org.reweave.media.animation;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.reweave.media.picture.Metadata;

/**
 * What a GIF or an APNG stores besides its pixels. FFmpeg's demuxers replace short delays, and tell none of the rest.
 *
 * @param plays how often it runs, or {@link #FOR_EVER}
 * @param background the colour of a GIF's background, if it has a global palette to take that from
 * @param cutOff whether a GIF ends within a frame, of which FFmpeg says nothing
 */
public record Animation(
        int plays, List<StoredFrame> frames, OptionalInt background, Metadata metadata, boolean cutOff) {
    public static final int FOR_EVER = 0;

    /** How much of a file may be metadata. More is passed over. */
    static final int MOST_METADATA_BYTES = 32 << 20;

    /** The placement is that of a GIF's frame. */
    public record StoredFrame(Delay delay, Optional<Placement> placement) {}

    /** For frames that come from no animation. */
    public static Animation endless(Metadata metadata) {
        return new Animation(FOR_EVER, List.of(), OptionalInt.empty(), metadata, false);
    }

    /** It has no frames if the file is of another kind, which its first bytes show. */
    public static Animation readApng(InputStream file) throws IOException {
        return new ApngParser(new DataInputStream(new BufferedInputStream(file))).parse();
    }

    /** As much as can be read of a file; empty if it has no frame of either format. */
    public static Optional<Animation> read(InputStream file) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(file));
        in.mark(1);
        boolean gif = in.read() == 'G';
        in.reset();
        Animation found = gif ? new GifParser(in).parse() : new ApngParser(in).parse();
        return Optional.of(found).filter(any -> !found.frames.isEmpty());
    }
}
