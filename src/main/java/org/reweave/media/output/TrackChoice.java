package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_BIN_DATA;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PNG;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_alloc;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_ATTACHMENT;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;

import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.reweave.fault.Warnings;
import org.reweave.io.Location;
import org.reweave.io.OutputFile;
import org.reweave.media.Tags;
import org.reweave.media.Track;
import org.reweave.media.input.InputProperties;

/** Decides what becomes of each of an input's other tracks in an output: kept, converted, or named as left out. */
record TrackChoice(InputProperties properties, Container container, Location location, Warnings warnings) {
    Optional<Converter> choose(Track track) {
        if (track.index() == properties.video().index() || track.isUnread() || isRemade(track)) {
            return Optional.empty();
        }
        if (container.holdsOneSound()
                && track.type() == AVMEDIA_TYPE_AUDIO
                && properties.tracks().subList(0, track.index()).stream()
                        .anyMatch(other -> other.type() == AVMEDIA_TYPE_AUDIO && !other.isUnread())) {
            warnings.warn(track + " is left out of the " + container.name() + " output, which has one sound track");
            return Optional.empty();
        }
        if (properties.isCaptured() && track.type() == AVMEDIA_TYPE_AUDIO) {
            // Few players take a microphone's raw samples in an MP4.
            return SoundConverter.open(track, container, warnings).or(() -> {
                warnings.warn("the microphone is left out of the " + container.name() + " output");
                return Optional.empty();
            });
        }
        Optional<Converter> kept = keep(track);
        if (kept.isPresent()) {
            return kept;
        }
        Optional<Converter> converted =
                switch (track.type()) {
                    case AVMEDIA_TYPE_AUDIO ->
                        track.parameters().sample_rate() > 0
                                ? SoundConverter.open(track, container, warnings)
                                : Optional.empty();
                    case AVMEDIA_TYPE_SUBTITLE -> TextConverter.open(track, container, warnings);
                    default -> Optional.empty();
                };
        warnings.warn(track
                + converted
                        .map(converter ->
                                " is converted to " + converter.track().codecName() + " for")
                        .orElse(" is left out of")
                + " the " + container.name() + " output");
        return converted;
    }

    /** QuickTime keeps chapters and the time code in tracks, which its muxer makes anew. */
    private boolean isRemade(Track track) {
        return track.type() == AVMEDIA_TYPE_DATA
                && (track.tags().get("timecode").isPresent()
                        || (track.codec() == AV_CODEC_ID_BIN_DATA
                                && !properties.chapters().isEmpty()));
    }

    private Optional<Converter> keep(Track track) {
        if (track.isCover() && container.holdsAttachments()) {
            return properties.cover(track).map(picture -> new Converter.Copy(attachment(track, picture)));
        }
        // A broadcast may announce a sound track that it never sends.
        boolean held =
                switch (track.type()) {
                    case AVMEDIA_TYPE_AUDIO -> track.parameters().sample_rate() > 0 && container.holds(track.codec());
                    case AVMEDIA_TYPE_SUBTITLE -> container.holds(track.codec());
                    case AVMEDIA_TYPE_ATTACHMENT -> container.holdsAttachments();
                    default ->
                        track.isCover()
                                && container.holdsCovers()
                                && isWrittenInOnePiece()
                                && properties.cover(track).isPresent();
                };
        if (!held) {
            return Optional.empty();
        }
        Track copy = track.copy();
        // A codec's tag is the container's business.
        copy.parameters().codec_tag(0);
        return Optional.of(
                properties.isBroadcast() && AdtsCopy.suits(copy)
                        ? new AdtsCopy(copy, warnings)
                        : new Converter.Copy(copy));
    }

    /** In a fragmented MP4, a cover would show as a broken video track. */
    private boolean isWrittenInOnePiece() {
        return location.file().filter(path -> !OutputFile.isDeviceOrPipe(path)).isPresent();
    }

    private static Track attachment(Track cover, byte[] picture) {
        AVCodecParameters parameters = avcodec_parameters_alloc().codec_type(AVMEDIA_TYPE_ATTACHMENT);
        boolean png = cover.codec() == AV_CODEC_ID_PNG;
        Tags tags = cover.tags()
                .withDefault("filename", png ? "cover.png" : "cover.jpg")
                .withDefault("mimetype", png ? "image/png" : "image/jpeg");
        Track attachment = new Track(cover.index(), parameters, cover.tick(), tags, 0);
        attachment.setExtradata(picture);
        return attachment;
    }
}
