package org.reweave.media.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_AMBIENT_VIEWING_ENVIRONMENT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_ICC_PROFILE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_SPHERICAL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_STEREO3D;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIMECODE_STR_SIZE;
import static org.bytedeco.ffmpeg.global.avutil.av_timecode_init_from_string;
import static org.bytedeco.ffmpeg.global.avutil.av_timecode_make_string;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avutil.AVTimecode;
import org.reweave.fault.Warnings;
import org.reweave.image.Orientation;
import org.reweave.image.Timing;
import org.reweave.media.Chapter;
import org.reweave.media.DisplayMatrix;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Tags;
import org.reweave.media.Track;
import org.reweave.media.input.InputProperties;
import org.reweave.pipeline.Excerpt;

/** Describes an output: its encoder's video with what the input's said of itself, and the other tracks. */
record HeaderBuilder(Container container, Recording recording, Warnings warnings) {
    /** Where the container can say so, pictures are stored turned as the input's were; elsewhere, upright. */
    Orientation orientation() {
        return recording
                .video()
                .filter(any -> container.holdsDisplayMatrix())
                .map(InputProperties::orientation)
                .orElse(Orientation.UPRIGHT);
    }

    /** The caller closes it. */
    Track describe(Encoder encoder, Timing timing) {
        Optional<InputProperties> properties = recording.video();
        Track video = properties
                .map(input -> Track.of(
                        encoder.context(),
                        0,
                        movedOn(input.video().tags().withoutStale(), timing),
                        input.video().disposition()))
                .orElseGet(() -> Track.of(encoder.context(), 0, Tags.NONE, 0));
        container.tag(video);
        if (!orientation().equals(Orientation.UPRIGHT)) {
            DisplayMatrix.write(video.parameters(), orientation());
        }
        properties.ifPresent(input -> inherit(input, video));
        return video;
    }

    ContainerHeader make(Track video, SideTracks others, Timing timing) {
        Optional<InputProperties> properties = recording.video();
        ContainerHeader header = new ContainerHeader(
                container,
                Stream.concat(Stream.of(video), others.tracks()).toList(),
                others.covers(),
                properties.map(input -> movedOn(input.tags(), timing)).orElse(Tags.NONE),
                properties.map(input -> chapters(input, timing)).orElse(List.of()),
                timing.rate());
        List<String> lost = container.lostTags(header);
        if (!lost.isEmpty() && !recording.isLive()) {
            warnings.warn("tags left out of the " + container.name() + " output: " + String.join(", ", lost));
        }
        return header;
    }

    /** The time code of an excerpt is that of its first frame. */
    private Tags movedOn(Tags tags, Timing timing) {
        Optional<String> start =
                tags.get("timecode").filter(any -> recording.excerpt().cutsStart());
        try (AVTimecode code = new AVTimecode()) {
            if (start.isEmpty()
                    || av_timecode_init_from_string(code, Ffmpeg.toNative(timing.rate()), start.get(), null) < 0) {
                return tags;
            }
            byte[] text = new byte[AV_TIMECODE_STR_SIZE];
            av_timecode_make_string(code, text, (int)
                    Math.ceil(recording.excerpt().from() * timing.rate().value() - 1e-3));
            return tags.with("timecode", new String(text, UTF_8).trim());
        }
    }

    private void inherit(InputProperties properties, Track video) {
        AVCodecParameters input = properties.video().parameters();
        for (int i = 0; i < input.nb_coded_side_data(); i++) {
            AVPacketSideData data = input.coded_side_data().getPointer(i);
            if (Set.of(
                            AV_PKT_DATA_STEREO3D,
                            AV_PKT_DATA_SPHERICAL,
                            AV_PKT_DATA_ICC_PROFILE,
                            AV_PKT_DATA_AMBIENT_VIEWING_ENVIRONMENT)
                    .contains(data.type())) {
                byte[] bytes = new byte[(int) data.size()];
                data.data().get(bytes);
                Ffmpeg.addSideData(video.parameters(), data.type(), bytes.length)
                        .put(bytes);
            }
        }
        properties.grading().unkept().forEach(what -> warnings.warn("the input's " + what + " cannot be kept"));
    }

    private List<Chapter> chapters(InputProperties properties, Timing timing) {
        if (!properties.chapters().isEmpty()
                && (!container.holdsChapters() || recording.segment().isPresent())) {
            warnings.warn("the chapters are left out of the " + container.name() + " output");
            return List.of();
        }
        Excerpt excerpt = recording.excerpt();
        double start = timing.start() * timing.tick().value();
        long from = excerpt.cutsStart() ? (long) (1e6 * (start + excerpt.from())) : 0;
        return properties.chapters().stream()
                .flatMap(chapter -> chapter.within(from, (long) (1e6 * (start + excerpt.to()))).stream())
                .toList();
    }
}
