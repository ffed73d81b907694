package org.reweave.media;

import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_INTERLACED;
import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_TOP_FIELD_FIRST;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_is_writable;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.swscale.SWS_ACCURATE_RND;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BICUBIC;
import static org.bytedeco.ffmpeg.global.swscale.SWS_FULL_CHR_H_INP;
import static org.bytedeco.ffmpeg.global.swscale.SWS_FULL_CHR_H_INT;
import static org.bytedeco.ffmpeg.global.swscale.sws_alloc_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_free_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale_frame;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.jspecify.annotations.Nullable;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Scan;
import org.reweave.image.VideoFormat;

/** A frame in FFmpeg's memory, of one format, through which pictures pass to and from {@link Frame}s. */
public final class NativeFrame implements AutoCloseable {
    private final AVFrame frame = Ffmpeg.allocated(av_frame_alloc());
    private final VideoFormat format;
    private final int pixelFormat;
    private @Nullable SwsContext scaler;

    public NativeFrame(VideoFormat format) {
        this(format, PixelFormats.formatOf(format.layout()));
    }

    public NativeFrame(VideoFormat format, int pixelFormat) {
        this.format = format;
        this.pixelFormat = pixelFormat;
    }

    public static ColourTags colourOf(AVFrame decoded) {
        ColourTags.Range range = ColourTags.Range.UNSPECIFIED;
        if (decoded.color_range() == AVCOL_RANGE_JPEG || PixelFormats.isFullRangeAlias(decoded.format())) {
            range = ColourTags.Range.FULL;
        } else if (decoded.color_range() == AVCOL_RANGE_MPEG) {
            range = ColourTags.Range.LIMITED;
        }
        return new ColourTags(range, decoded.colorspace(), decoded.color_primaries(), decoded.color_trc());
    }

    /** Names the tags of the first that the second lacks. */
    public static String difference(ColourTags one, ColourTags other) {
        List<String> names = new ArrayList<>();
        if (one.matrix() != other.matrix()) {
            names.add(one.matrix() == AVCOL_SPC_RGB ? "an RGB matrix" : "matrix " + one.matrix());
        }
        if (one.primaries() != other.primaries()) {
            names.add("primaries " + one.primaries());
        }
        if (one.transfer() != other.transfer()) {
            names.add("transfer " + one.transfer());
        }
        return String.join(", ", names);
    }

    public static int nativeRange(ColourTags colour) {
        return switch (colour.range()) {
            case FULL -> AVCOL_RANGE_JPEG;
            case LIMITED -> AVCOL_RANGE_MPEG;
            case UNSPECIFIED -> AVCOL_RANGE_UNSPECIFIED;
        };
    }

    /** Copies a decoded picture, converting it only if its size or layout is not the frame's. */
    public void export(AVFrame decoded, Frame into) {
        boolean same = decoded.width() == format.width()
                && decoded.height() == format.height()
                && PixelFormats.matches(decoded.format(), format.layout());
        copyRows(same ? decoded : convert(decoded), into, ByteBuffer::get);
    }

    /** Becomes a copy of a frame of this format. */
    public AVFrame load(Frame from) {
        if (!from.format().bounds().equals(format.bounds())
                || !from.format().layout().equals(format.layout())) {
            throw new IllegalArgumentException("a frame of another format would overrun the native one");
        }
        copyRows(writable(), from, ByteBuffer::put);
        return frame;
    }

    /** Becomes a picture of any size and format, converted to this one. */
    public AVFrame convert(AVFrame from) {
        if (scaler == null) {
            scaler = Ffmpeg.allocated(sws_alloc_context())
                    .flags(SWS_BICUBIC | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT | SWS_FULL_CHR_H_INP)
                    .threads(1);
        }
        // The scaler refuses tags that are impossible.
        ColourTags tags =
                colourOf(from).possibleIn(PixelFormats.layoutOf(from.format()).model());
        from.colorspace(tags.matrix()).color_primaries(tags.primaries()).color_trc(tags.transfer());
        // Left to differ, these would have the scaler map colours as well.
        AVFrame to = writable()
                .color_primaries(from.color_primaries())
                .color_trc(from.color_trc())
                .flags(from.flags());
        Ffmpeg.check(
                sws_scale_frame(scaler, to, from),
                "convert " + PixelFormats.name(from.format()) + " to " + PixelFormats.name(pixelFormat));
        return to;
    }

    private AVFrame writable() {
        // An encoder may still hold the last buffer; its pixels are of no use here, so it is dropped, not copied.
        if (av_frame_is_writable(frame) == 0) {
            av_frame_unref(frame);
            ColourTags colour = format.colour();
            frame.format(pixelFormat).width(format.width()).height(format.height());
            frame.color_range(nativeRange(colour)).colorspace(colour.matrix());
            frame.color_primaries(colour.primaries()).color_trc(colour.transfer());
            frame.sample_aspect_ratio(Ffmpeg.toNative(format.pixelAspect()));
            int order = format.scan() == Scan.TOP_FIELD_FIRST ? AV_FRAME_FLAG_TOP_FIELD_FIRST : 0;
            frame.flags(format.scan() == Scan.PROGRESSIVE ? 0 : AV_FRAME_FLAG_INTERLACED | order);
            Ffmpeg.check(av_frame_get_buffer(frame, 0), "allocate a frame");
        }
        return frame;
    }

    private static void copyRows(AVFrame picture, Frame frame, Copy copy) {
        PixelLayout layout = frame.format().layout();
        boolean interleaved = layout.model() == ColourModel.GREY && layout.alpha();
        for (int p = 0; p < frame.planeCount(); p++) {
            Plane plane = frame.plane(p);
            int index = interleaved ? 0 : PixelFormats.nativePlane(layout, p);
            // Pictures that are stored bottom up have a negative stride.
            int stride = picture.linesize(index);
            int lowest = Math.min(0, stride * (plane.height() - 1));
            long length = (long) Math.abs(stride) * (plane.height() - 1) + (interleaved ? 2L : 1L) * plane.rowBytes();
            ByteBuffer memory =
                    picture.data(index).getPointer(lowest).capacity(length).asByteBuffer();
            int piece = interleaved ? plane.rowBytes() / plane.width() : plane.rowBytes();
            for (int row = 0; row < plane.height(); row++) {
                int start = row * stride - lowest + (interleaved ? p * piece : 0);
                for (int done = 0; done < plane.rowBytes(); done += piece) {
                    copy.run(memory, start + 2 * done, plane.bytes(), plane.indexOf(0, row) + done, piece);
                }
            }
        }
    }

    @Override
    public void close() {
        av_frame_free(frame);
        if (scaler != null) {
            sws_free_context(scaler);
        }
    }

    @FunctionalInterface
    private interface Copy {
        void run(ByteBuffer memory, int at, byte[] samples, int offset, int length);
    }
}
