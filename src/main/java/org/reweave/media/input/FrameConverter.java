package org.reweave.media.input;

import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_INTERLACED;
import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_TOP_FIELD_FIRST;

import java.util.Locale;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.reweave.fault.Warnings;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.Orientation;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rational;
import org.reweave.image.Rect;
import org.reweave.image.Scan;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.media.Ffmpeg;
import org.reweave.media.NativeFrame;
import org.reweave.media.PixelFormats;

/** Copies decoded pictures into upright frames of the first one's format. */
final class FrameConverter implements AutoCloseable {
    private final Orientation orientation;
    private final VideoFormat storedFormat;
    private final NativeFrame transfer;
    private final Warnings warnings;
    private @Nullable Frame stored;
    private Rect size;

    FrameConverter(InputProperties properties, AVFrame first, Timing timing, ReadOptions reading) {
        warnings = reading.warnings();
        orientation = properties.orientation();
        storedFormat = reading.first()
                .map(known -> orientation.apply(known.format()))
                .orElseGet(() -> formatOf(properties, first, timing, reading.warnings()));
        size = storedFormat.bounds();
        transfer = new NativeFrame(storedFormat);
    }

    private static VideoFormat formatOf(InputProperties properties, AVFrame first, Timing timing, Warnings warnings) {
        Rational aspect = Ffmpeg.fromNative(properties.video().parameters().sample_aspect_ratio())
                .or(() -> Ffmpeg.fromNative(first.sample_aspect_ratio()))
                .orElse(Rational.ONE);
        Scan scan = Scan.PROGRESSIVE;
        if ((first.flags() & AV_FRAME_FLAG_INTERLACED) != 0) {
            scan = (first.flags() & AV_FRAME_FLAG_TOP_FIELD_FIRST) != 0
                    ? Scan.TOP_FIELD_FIRST
                    : Scan.BOTTOM_FIELD_FIRST;
        }
        PixelLayout layout = PixelFormats.layoutOf(first);
        ColourTags tagged = NativeFrame.colourOf(first);
        ColourTags colour = tagged.possibleIn(layout.model());
        // FFmpeg itself gives grey pictures the matrix of RGB.
        if (!tagged.equals(tagged.possibleIn(layout.model() == ColourModel.GREY ? ColourModel.RGB : layout.model()))) {
            warnings.warn("the input has colour tags that its pixels cannot have ("
                    + NativeFrame.difference(tagged, colour) + "); they are dropped");
        }
        return new VideoFormat(first.width(), first.height(), layout, colour, aspect, scan, timing);
    }

    VideoFormat format() {
        return orientation.apply(storedFormat);
    }

    /** The frame must have its time, which a warning names. */
    void export(AVFrame picture, Frame into) {
        if (picture.width() != size.width() || picture.height() != size.height()) {
            if (size.equals(storedFormat.bounds())) {
                warnings.warn(String.format(
                        Locale.ROOT,
                        "the picture's size changes to %dx%d at %.2f s; it is scaled to %dx%d",
                        picture.width(),
                        picture.height(),
                        into.seconds(),
                        size.width(),
                        size.height()));
            }
            size = Rect.ofSize(picture.width(), picture.height());
        }
        exportThrough(transfer, picture, into);
    }

    /** Into a frame of the same size and any layout. */
    void convert(AVFrame picture, Frame into) {
        try (NativeFrame other = new NativeFrame(orientation.apply(into.format()))) {
            exportThrough(other, picture, into);
        }
    }

    private void exportThrough(NativeFrame through, AVFrame picture, Frame into) {
        if (orientation.equals(Orientation.UPRIGHT)) {
            through.export(picture, into);
            return;
        }
        if (stored == null) {
            stored = new Frame(orientation.apply(into.format()));
        }
        through.export(picture, stored);
        orientation.apply(stored, into);
    }

    @Override
    public void close() {
        transfer.close();
    }
}
