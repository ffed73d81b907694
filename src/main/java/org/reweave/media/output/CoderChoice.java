package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PROFILE_H264_BASELINE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PROFILE_H264_CONSTRAINED;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PROFILE_H264_HIGH;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PROFILE_H264_HIGH_10;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PROFILE_H264_HIGH_422;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PROFILE_H264_MAIN;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.image.ColourModel;
import org.reweave.image.Scan;
import org.reweave.image.VideoFormat;
import org.reweave.io.Location;
import org.reweave.media.PixelFormats;
import org.reweave.media.Track;
import org.reweave.media.bitstream.Renumbering;
import org.reweave.media.bitstream.SequenceHeader;
import org.reweave.media.input.InputProperties;
import org.reweave.media.input.Original;

/** Decides whether an output's untouched frames are copied, and opens its coder. When in doubt, all are encoded. */
record CoderChoice(Output output, Container container, VideoFormat format, Recording recording) {
    /** Others could change what a stream needs of its decoder, or the order of its pictures. */
    private static final Set<String> HARMLESS_OPTIONS = Set.of("preset", "tune", "crf", "qp", "b");

    /** The B-frame delay of x264 and x265. */
    private static final int ENCODERS_DELAY = 2;

    /** Why nothing is copied, as a clause. */
    private static final class Obstacle extends Exception {
        private static final long serialVersionUID = 1;

        Obstacle(String reason) {
            super(reason);
        }
    }

    VideoCoder open() {
        if (output.encoding().scope() != Encoding.Scope.ALL) {
            try {
                return openSplicing();
            } catch (Obstacle obstacle) {
                explain(obstacle.getMessage());
            }
        }
        Encoder encoder = new EncoderChoice(output, container, format, recording).open();
        return new EncodingCoder(encoder, headers().describe(encoder, format.timing()));
    }

    private HeaderBuilder headers() {
        return new HeaderBuilder(container, recording, output.warnings());
    }

    private void explain(@Nullable String reason) {
        if (output.encoding().scope() == Encoding.Scope.CHANGED) {
            output.warnings().warn("every frame of " + output.location() + " is encoded, since " + reason);
        }
    }

    private VideoCoder openSplicing() throws Obstacle {
        Original original =
                recording.original().orElseThrow(() -> new Obstacle("the input is not a video in a local file"));
        InputProperties input = recording.video().orElseThrow(() -> new Obstacle("the input is a picture"));
        SequenceHeader header =
                input.video().sequenceHeader().orElseThrow(() -> new Obstacle("only H.264 and HEVC can be copied"));
        checkOutput(input);
        checkInput(input);
        Supplier<Encoder> encoders =
                new EncoderChoice(output.with(matching(input.video())).silent(), container, format, recording)::open;
        Optional<String> flaw = original.scan(header).map(reason -> "the input cannot be cut: " + reason);
        // Pieces are joined under one header, so a flaw that only some of them meet must not change that.
        if (flaw.isPresent() && recording.piece().isEmpty()) {
            throw new Obstacle(flaw.get());
        }
        SplicedStream stream = openStream(encoders, original, header);
        flaw.ifPresent(this::explain);
        return new SplicingCoder(encoders, stream, original.groups());
    }

    private void checkOutput(InputProperties input) throws Obstacle {
        Encoding encoding = output.encoding();
        require(
                container.padding().isPresent() && container.holds(input.video().codec()),
                "the " + container.name() + " format cannot take the input's frames");
        require(
                !(output.location() instanceof Location.Url)
                        && recording.segment().isEmpty(),
                "it is a stream or in segments");
        require(
                input.orientation().equals(headers().orientation()),
                "the input is turned, which the " + container.name() + " format cannot say");
        require(
                encoding.codec().stream()
                        .allMatch(name -> Codec.named(name)
                                .equals(Codec.withId(input.video().codec()))),
                "another encoder was asked for");
        require(!encoding.isLossless(), "it is to be lossless");
        for (Encoding.Option option : encoding.options()) {
            require(
                    HARMLESS_OPTIONS.contains(option.key()),
                    Setting.ENCODER_OPTION.of(option.key()) + " may not suit the frames that are copied");
        }
    }

    private void checkInput(InputProperties input) throws Obstacle {
        require(format.scan() == Scan.PROGRESSIVE, "the input is interlaced");
        require(
                input.grading().unkept().isEmpty(),
                "the encoded frames would lack the input's "
                        + String.join(" and ", input.grading().unkept()));
        require(format.layout().model() == ColourModel.YUV && !format.layout().alpha(), "the input is not plain YUV");
    }

    /** So that whatever plays the input can play the new frames too. */
    private Encoding matching(Track video) throws Obstacle {
        List<Encoding.Option> options = new ArrayList<>(output.encoding().options());
        options.add(new Encoding.Option("flags", "+global_header"));
        boolean avc = video.codec() == AV_CODEC_ID_H264;
        if (avc) {
            options.add(
                    new Encoding.Option("profile", avcProfile(video.parameters().profile())));
            // Otherwise its header gives the clock's tick for a frame's length, and GStreamer applies that to all
            // frames.
            options.add(new Encoding.Option("x264-params", "force-cfr=1"));
        }
        int delay = video.parameters().video_delay();
        if (delay == 0) {
            options.add(new Encoding.Option("bf", "0"));
        } else if (delay < ENCODERS_DELAY) {
            options.add(new Encoding.Option(avc ? "x264-params" : "x265-params", "b-pyramid=0"));
        }
        return output.encoding().with(options);
    }

    /** FFmpeg decodes 4:4:4 by which version of x264 made a stream, and so could not decode one that two made. */
    private static String avcProfile(int profile) throws Obstacle {
        return switch (profile & ~AV_PROFILE_H264_CONSTRAINED) {
            case AV_PROFILE_H264_BASELINE -> "baseline";
            case AV_PROFILE_H264_MAIN -> "main";
            case AV_PROFILE_H264_HIGH -> "high";
            case AV_PROFILE_H264_HIGH_10 -> "high10";
            case AV_PROFILE_H264_HIGH_422 -> "high422";
            default -> throw new Obstacle("the input's profile of H.264 cannot be matched");
        };
    }

    private SplicedStream openStream(Supplier<Encoder> encoders, Original original, SequenceHeader header)
            throws Obstacle {
        Track own = recording.video().orElseThrow().video();
        try (Encoder encoder = encoders.get()) {
            require(
                    encoder.context().codec_id() == own.codec()
                            && PixelFormats.matches(encoder.context().pix_fmt(), format.layout()),
                    "the encoder cannot make the input's kind of pixels");
            Track track = headers().describe(encoder, format.timing());
            Optional<Renumbering> renumbering = track.sequenceHeader().flatMap(sets -> Renumbering.of(sets, header));
            if (renumbering.isEmpty()) {
                track.close();
                throw new Obstacle("the input has no room for another encoder's parameter sets");
            }
            int delay = Math.max(own.parameters().video_delay(), original.reordering());
            track.parameters().video_delay(Math.max(delay, track.parameters().video_delay()));
            return new SplicedStream(track, original, renumbering.get(), container, format.timing());
        } catch (BadInputException e) {
            throw new Obstacle("the encoder cannot match the input: " + e.getMessage());
        }
    }

    private static void require(boolean met, String otherwise) throws Obstacle {
        if (!met) {
            throw new Obstacle(otherwise);
        }
    }
}
