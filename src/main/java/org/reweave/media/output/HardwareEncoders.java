package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CAP_HARDWARE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CAP_HYBRID;
import static org.bytedeco.ffmpeg.global.avcodec.av_codec_is_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.av_codec_iterate;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.javacpp.Pointer;
import org.reweave.fault.BadInputException;
import org.reweave.image.ColourTags;
import org.reweave.image.PixelLayout;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.io.Location;
import org.reweave.io.OutputPolicy;
import org.reweave.media.Ffmpeg;

/** The encoders in the bundled FFmpeg that run on graphics or video hardware. */
public final class HardwareEncoders {
    private HardwareEncoders() {}

    /** Their names, whether or not this machine has the hardware. */
    public static List<String> builtIn() {
        Ffmpeg.load();
        List<String> names = new ArrayList<>();
        Pointer position = new Pointer();
        for (AVCodec codec = av_codec_iterate(position); codec != null; codec = av_codec_iterate(position)) {
            boolean hardware = (codec.capabilities() & (AV_CODEC_CAP_HARDWARE | AV_CODEC_CAP_HYBRID)) != 0;
            if (hardware && av_codec_is_encoder(codec) != 0 && codec.type() == AVMEDIA_TYPE_VIDEO) {
                names.add(codec.name().getString());
            }
        }
        return names;
    }

    /** Whether an encoder opens on this machine for ordinary 720p frames. */
    public static boolean isUsable(String name) {
        VideoFormat format = VideoFormat.of(1280, 720, PixelLayout.YUV420, ColourTags.UNTAGGED, Timing.PICTURES);
        Location location = new Location.Standard();
        Encoding encoding = new Encoding(Optional.of(name), Optional.empty(), new Encoding.Quality.Transparent());
        try {
            Output output = new Output(location, encoding, new OutputPolicy(OutputPolicy.Existing.KEEP), ignored -> {});
            new EncoderChoice(output, Container.choose(location, Optional.empty()), format, Recording.PLAIN)
                    .open()
                    .close();
            return true;
        } catch (BadInputException unusable) {
            return false;
        }
    }
}
