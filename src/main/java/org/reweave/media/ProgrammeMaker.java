package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_AMBIENT_VIEWING_ENVIRONMENT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_ICC_PROFILE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_SPHERICAL;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_STEREO3D;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.reweave.fault.Warnings;
import org.reweave.image.Orientation;
import org.reweave.image.Timing;

/** Describes an output: its encoder's video with what the input's said of itself, and the other tracks. */
record ProgrammeMaker(Container container, Recording recording, Warnings warnings) {
    /** Where the container can say so, pictures are stored turned as the input's were; elsewhere, upright. */
    Orientation orientation() {
        return recording
                .video()
                .filter(any -> container.holdsDisplayMatrix())
                .map(Origin::orientation)
                .orElse(Orientation.UPRIGHT);
    }

    /** The caller closes the first track. */
    Programme make(Encoder encoder, SideTracks others, Timing timing) {
        Optional<Origin> origin = recording.video();
        Track video = origin.map(input -> input.video().encodedBy(encoder.context()))
                .orElseGet(() -> Track.of(encoder.context(), 0, Tags.NONE, 0));
        if (video.codec() == AV_CODEC_ID_HEVC && container.isQuickTime()) {
            // Apple's players take no other tag.
            video.parameters().codec_tag('h' | 'v' << 8 | 'c' << 16 | '1' << 24);
        }
        if (!orientation().equals(Orientation.UPRIGHT)) {
            DisplayMatrix.write(video.parameters(), orientation());
        }
        origin.ifPresent(input -> inherit(input, video));
        return new Programme(
                container,
                Stream.concat(Stream.of(video), others.tracks()).toList(),
                others.covers(),
                origin.map(Origin::tags).orElse(Tags.NONE),
                origin.map(input -> chapters(input, timing)).orElse(List.of()),
                timing.rate());
    }

    private void inherit(Origin origin, Track video) {
        AVCodecParameters input = origin.video().parameters();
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
        origin.grading().unkept().forEach(what -> warnings.warn("the input's " + what + " cannot be kept"));
    }

    private List<Chapter> chapters(Origin origin, Timing timing) {
        if (!origin.chapters().isEmpty()
                && (!container.holdsChapters() || recording.segment().isPresent())) {
            warnings.warn("the chapters are left out of the " + container.name() + " output");
            return List.of();
        }
        Excerpt excerpt = recording.excerpt();
        double start = timing.start() * timing.tick().value();
        long from = excerpt.cutsStart() ? (long) (1e6 * (start + excerpt.from())) : 0;
        return origin.chapters().stream()
                .flatMap(chapter -> chapter.within(from, (long) (1e6 * (start + excerpt.to()))).stream())
                .toList();
    }
}
