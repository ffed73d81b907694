package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PNG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.PixelLayout;
import org.reweave.image.VideoFormat;
import org.reweave.io.Location;
import org.reweave.io.NumberedName;
import org.reweave.media.input.InputProperties;

/** The formats that {@link AnimationWriter} writes. FFmpeg's muxer and codec for each have its name. */
enum AnimationFormat {
    GIF,
    APNG;

    /** Empty for any other output, and for one whose segments, network or codec settings only FFmpeg's writer knows. */
    static Optional<AnimationFormat> of(Output output, Container container, Recording recording) {
        Encoding encoding = output.encoding();
        boolean plain = recording.segment().isEmpty()
                && !(output.location() instanceof Location.Url)
                && (encoding.isLossless() || encoding.quality() instanceof Encoding.Quality.Transparent);
        String name = isAnimatedPng(output, container, recording) ? "apng" : container.name();
        return Stream.of(values())
                .filter(format ->
                        plain && format.name().toLowerCase(Locale.ROOT).equals(name))
                .filter(format -> encoding.codec().stream().allMatch(name::equalsIgnoreCase))
                .findAny();
    }

    /** One file called .png is animated if the input is. */
    private static boolean isAnimatedPng(Output output, Container container, Recording recording) {
        return recording.properties().filter(InputProperties::isAnimated).isPresent()
                && container.isPicture()
                && container.usualCodec(output.location()) == AV_CODEC_ID_PNG
                && NumberedName.of(output.location()).isEmpty();
    }

    /** The nearest to a format that it can store. */
    VideoFormat stored(VideoFormat format) {
        PixelLayout own = format.layout();
        ColourTags colour = format.colour();
        boolean grey = this == APNG && own.model() == ColourModel.GREY && colour.isFullRange(own.model());
        int depth = this == APNG && own.depth() > 8 ? 16 : 8;
        return format.withSamples(
                new PixelLayout(grey ? ColourModel.GREY : ColourModel.RGB, depth, 0, 0, own.alpha()),
                new ColourTags(
                        ColourTags.Range.FULL,
                        grey ? colour.matrix() : AVCOL_SPC_RGB,
                        colour.primaries(),
                        colour.transfer()));
    }
}
