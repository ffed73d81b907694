package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avutil.AVPALETTE_COUNT;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_ALPHA;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BAYER;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BITSTREAM;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_FLOAT;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_HWACCEL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_NB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_PAL8;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YA16LE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YA8;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ411P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ420P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ422P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ440P;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ444P;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt_name;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_count_planes;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.javacpp.IntPointer;
import org.reweave.fault.BadInputException;
import org.reweave.image.ColourModel;
import org.reweave.image.PixelLayout;

/** Translates between FFmpeg's pixel formats and planar layouts. */
public final class PixelFormats {
    private static final int[] RGB_PLANES = {2, 0, 1, 3};
    private static final Map<PixelLayout, Integer> PLANAR = findPlanarFormats();

    private PixelFormats() {}

    private static Map<PixelLayout, Integer> findPlanarFormats() {
        Map<PixelLayout, Integer> formats = new HashMap<>();
        for (int format = 0; format < AV_PIX_FMT_NB; format++) {
            AVPixFmtDescriptor descriptor = av_pix_fmt_desc_get(format);
            if (!Ffmpeg.isNull(descriptor)
                    && isPlain(descriptor)
                    && av_pix_fmt_count_planes(format) == descriptor.nb_components()) {
                formats.putIfAbsent(describe(descriptor), format);
            }
        }
        // Grey with alpha has no planar format, so NativeFrame takes these two apart.
        for (int format : new int[] {AV_PIX_FMT_YA8, AV_PIX_FMT_YA16LE}) {
            formats.put(describe(av_pix_fmt_desc_get(format)), format);
        }
        return formats;
    }

    /** Whether samples are little-endian integers of 8 to 16 bits that start at the lowest bit. */
    private static boolean isPlain(AVPixFmtDescriptor descriptor) {
        long others = AV_PIX_FMT_FLAG_BE
                | AV_PIX_FMT_FLAG_PAL
                | AV_PIX_FMT_FLAG_BITSTREAM
                | AV_PIX_FMT_FLAG_HWACCEL
                | AV_PIX_FMT_FLAG_FLOAT
                | AV_PIX_FMT_FLAG_BAYER;
        int depth = descriptor.comp(0).depth();
        return (descriptor.flags() & others) == 0
                && depth >= 8
                && depth <= 16
                && descriptor.comp(0).shift() == 0;
    }

    private static PixelLayout describe(AVPixFmtDescriptor descriptor) {
        boolean rgb = (descriptor.flags() & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL)) != 0;
        ColourModel model = rgb ? ColourModel.RGB : descriptor.nb_components() < 3 ? ColourModel.GREY : ColourModel.YUV;
        int depth = Math.max(8, Math.min(16, descriptor.comp(0).depth()));
        boolean alpha = (descriptor.flags() & AV_PIX_FMT_FLAG_ALPHA) != 0;
        return new PixelLayout(model, depth, descriptor.log2_chroma_w(), descriptor.log2_chroma_h(), alpha);
    }

    /** The planar layout that holds a format's samples without loss. */
    public static PixelLayout layoutOf(int format) {
        return nearestPlanar(describe(av_pix_fmt_desc_get(format)));
    }

    /** The same for a picture, which has no alpha if all of its palette is opaque. */
    public static PixelLayout layoutOf(AVFrame picture) {
        if (picture.format() != AV_PIX_FMT_PAL8) {
            return layoutOf(picture.format());
        }
        IntPointer palette = new IntPointer(picture.data(1));
        boolean opaque = IntStream.range(0, AVPALETTE_COUNT).allMatch(i -> palette.get(i) >>> 24 == 0xFF);
        return opaque ? PixelLayout.RGB : layoutOf(picture.format());
    }

    /** The layout itself if FFmpeg has a format for it, or else one that can hold its samples. */
    public static PixelLayout nearestPlanar(PixelLayout layout) {
        if (PLANAR.containsKey(layout)) {
            return layout;
        }
        return new PixelLayout(layout.model(), layout.depth() > 8 ? 16 : 8, 0, 0, layout.alpha());
    }

    static boolean exists(PixelLayout layout) {
        return PLANAR.containsKey(layout);
    }

    public static int formatOf(PixelLayout layout) {
        Integer format = PLANAR.get(layout);
        if (format == null) {
            throw new BadInputException("no video format holds pixels laid out as " + layout);
        }
        return format;
    }

    /** Whether frames of a format can be copied into a layout as they are. */
    public static boolean matches(int format, PixelLayout layout) {
        return format == formatOf(layout)
                || (isFullRangeAlias(format) && layoutOf(format).equals(layout));
    }

    /** FFmpeg has second names for 8-bit YUV that differ only in meaning full range. */
    public static boolean isFullRangeAlias(int format) {
        return format == AV_PIX_FMT_YUVJ420P
                || format == AV_PIX_FMT_YUVJ422P
                || format == AV_PIX_FMT_YUVJ444P
                || format == AV_PIX_FMT_YUVJ440P
                || format == AV_PIX_FMT_YUVJ411P;
    }

    /** FFmpeg stores planar RGB as green, blue, red. */
    static int nativePlane(PixelLayout layout, int plane) {
        return layout.model() == ColourModel.RGB ? RGB_PLANES[plane] : plane;
    }

    public static String name(int format) {
        return av_get_pix_fmt_name(format).getString();
    }
}
