package org.reweave.link;

import java.nio.ByteBuffer;
import java.util.List;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.Limits;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rational;
import org.reweave.image.Scan;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Source;
import org.reweave.sparse.PatternHash;
import org.reweave.sparse.PatternKind;
import org.reweave.sparse.SamplePattern;
import org.reweave.sparse.Share;

/**
 * All that a receiver needs besides the seed.
 *
 * @param format of the rebuilt frames, which have 8 bits and no alpha
 * @param still whether the stream is one picture
 */
public record StreamHeader(VideoFormat format, PatternKind pattern, Share share, int seedCheck, boolean still) {
    static final int BYTES = 68;

    private static final int MAGIC = 0x5257531A;
    private static final int VERSION = 1;

    public StreamHeader {
        Limits.check("a sparse stream", format.width(), format.height(), still);
    }

    /** The samples in a frame. */
    int samples() {
        return share.ofPixels(format.bounds().area());
    }

    int channels() {
        return format.layout().planes();
    }

    /** Whether another stream's frames can be shown as more of this one's. */
    boolean isCompatibleWith(StreamHeader other) {
        return format.layout().model() == other.format.layout().model();
    }

    public static StreamHeader describing(Source source, PatternKind pattern, Share share, long seed) {
        VideoFormat format = source.format();
        PixelLayout own = format.layout();
        PixelLayout sent = new PixelLayout(own.model(), 8, own.chromaShiftX(), own.chromaShiftY(), false);
        return new StreamHeader(
                format.withSamples(sent, format.colour()),
                pattern,
                share,
                PatternHash.seedCheck(seed),
                source.isStill());
    }

    public SamplePattern samplePattern(long seed) {
        return pattern.create(format.bounds(), share, seed);
    }

    byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(BYTES).putInt(MAGIC).putShort((short) VERSION);
        PixelLayout layout = format.layout();
        ColourTags colour = format.colour();
        int[] small = {
            still ? 1 : 0,
            pattern.ordinal(),
            layout.model().ordinal(),
            layout.chromaShiftX(),
            layout.chromaShiftY(),
            format.scan().ordinal(),
            colour.range().ordinal(),
            colour.matrix(),
            colour.primaries(),
            colour.transfer()
        };
        for (int value : small) {
            out.put((byte) value);
        }
        out.putInt(format.width()).putInt(format.height());
        for (Rational ratio : List.of(
                format.pixelAspect(), format.timing().rate(), format.timing().tick())) {
            out.putInt(ratio.numerator()).putInt(ratio.denominator());
        }
        out.putLong(format.timing().start()).putInt(share.millionths()).putInt(seedCheck);
        return out.putInt(Checksum32.of(out.array(), out.position())).array();
    }

    static StreamHeader parse(byte[] bytes, String name) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (bytes.length < Integer.BYTES + Short.BYTES || in.getInt() != MAGIC) {
            throw new BadInputException(name + " is not a sparse stream; " + Setting.SEND + " makes one");
        }
        int version = Short.toUnsignedInt(in.getShort());
        if (version != VERSION) {
            throw new BadInputException(name + " has format version " + version + ", which needs a newer reweave");
        }
        int checked = BYTES - Integer.BYTES;
        if (bytes.length < BYTES || in.getInt(checked) != Checksum32.of(bytes, checked)) {
            throw new BadInputException(name + " has a damaged header");
        }
        try {
            return parseFields(in);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(name + " has an invalid header: " + e.getMessage(), e);
        }
    }

    private static StreamHeader parseFields(ByteBuffer in) {
        boolean still = in.get() != 0;
        PatternKind pattern = choice(in, PatternKind.values());
        PixelLayout layout = new PixelLayout(choice(in, ColourModel.values()), 8, in.get(), in.get(), false);
        Scan scan = choice(in, Scan.values());
        ColourTags colour = new ColourTags(
                choice(in, ColourTags.Range.values()), in.get() & 0xFF, in.get() & 0xFF, in.get() & 0xFF);
        int width = in.getInt();
        int height = in.getInt();
        Rational aspect = ratio(in);
        Rational rate = ratio(in);
        Timing timing = new Timing(ratio(in), rate, in.getLong());
        VideoFormat format = new VideoFormat(width, height, layout, colour, aspect, scan, timing);
        return new StreamHeader(format, pattern, new Share(in.getInt()), in.getInt(), still);
    }

    private static Rational ratio(ByteBuffer in) {
        return new Rational(in.getInt(), in.getInt());
    }

    private static <T> T choice(ByteBuffer in, T[] choices) {
        int code = in.get() & 0xFF;
        if (code >= choices.length) {
            throw new IllegalArgumentException("unknown code " + code + " at byte " + (in.position() - 1));
        }
        return choices[code];
    }
}
