package org.reweave.media;

import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_INTERLACED;
import static org.bytedeco.ffmpeg.avutil.AVFrame.AV_FRAME_FLAG_TOP_FIELD_FIRST;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_sample_aspect_ratio;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.Warnings;
import org.reweave.image.Frame;
import org.reweave.image.Orientation;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rational;
import org.reweave.image.Scan;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Slot;

/** Reads one file's frames, upright, in the decoder's own layout and with their own times. */
final class VideoReader implements Input {
    private final Demuxer demuxer;
    private final Origin origin;
    private final Decoder decoder;
    private final Warnings warnings;
    private final VideoFormat format;
    private final VideoFormat storedFormat;
    private final NativeFrame transfer;
    private @Nullable Frame stored;
    private long frames;
    private long lastTime;
    private long lastDuration;

    private VideoReader(Origin origin, Decoder decoder, Warnings warnings) {
        this.demuxer = origin.demuxer();
        this.origin = origin;
        this.decoder = decoder;
        this.warnings = warnings;
        storedFormat = formatOf(demuxer, decoder.picture());
        origin.setOrientation(DisplayMatrix.read(demuxer.video().codecpar(), decoder.picture()));
        if (isStill()) {
            origin.setPicture(PictureOrigin.read(
                    demuxer.path(), demuxer.video().codecpar().codec_id(), warnings));
        }
        format = origin.orientation().apply(storedFormat);
        transfer = new NativeFrame(storedFormat);
    }

    /** Decodes the first picture too, since only that tells the format for certain. */
    static VideoReader open(Path path, int threads, Warnings warnings) {
        requireContent(path);
        Ffmpeg.load();
        Origin origin = new Origin(new Demuxer(path));
        Decoder decoder = null;
        try {
            decoder = new Decoder(origin.demuxer(), threads, origin::offer);
            if (!decoder.advance()) {
                throw new BadInputException(path + " holds no picture that can be decoded");
            }
            return new VideoReader(origin, decoder, warnings);
        } catch (RuntimeException e) {
            if (decoder != null) {
                decoder.close();
            }
            origin.discardHeld();
            origin.demuxer().close();
            throw e;
        }
    }

    private static void requireContent(Path path) {
        try {
            if (Files.size(path) == 0 && Files.isRegularFile(path)) {
                throw new BadInputException(path + " is empty");
            }
        } catch (IOException e) {
            throw new BadInputException("cannot read " + path + ": " + Reasons.of(e), e);
        }
    }

    private static VideoFormat formatOf(Demuxer demuxer, AVFrame first) {
        Rational aspect = Ffmpeg.fromNative(av_guess_sample_aspect_ratio(demuxer.context(), demuxer.video(), first))
                .orElse(Rational.ONE);
        Scan scan = Scan.PROGRESSIVE;
        if ((first.flags() & AV_FRAME_FLAG_INTERLACED) != 0) {
            scan = (first.flags() & AV_FRAME_FLAG_TOP_FIELD_FIRST) != 0
                    ? Scan.TOP_FIELD_FIRST
                    : Scan.BOTTOM_FIELD_FIRST;
        }
        PixelLayout layout = PixelFormats.layoutOf(first);
        return new VideoFormat(
                first.width(), first.height(), layout, NativeFrame.colourOf(first), aspect, scan, demuxer.timing());
    }

    @Override
    public VideoFormat format() {
        return format;
    }

    @Override
    public OptionalLong expectedFrames() {
        return isStill() ? OptionalLong.of(1) : demuxer.expectedFrames();
    }

    @Override
    public List<Path> files() {
        return List.of(demuxer.path());
    }

    @Override
    public Optional<Origin> origin() {
        return Optional.of(origin);
    }

    @Override
    public boolean isStill() {
        return demuxer.isPicture();
    }

    @Override
    public boolean read(Slot slot) {
        if (frames == 0) {
            origin.startFlowing();
        } else if (!decoder.advance()) {
            reportDamage();
            return false;
        }
        exportUpright(transfer, slot.frame());
        stamp(decoder.picture(), slot.frame());
        frames++;
        return true;
    }

    /** Copies the first picture into a frame of its size, converting it to that frame's layout. */
    void readStill(Frame into) {
        try (NativeFrame converter = new NativeFrame(origin.orientation().apply(into.format()))) {
            exportUpright(converter, into);
        }
    }

    private void exportUpright(NativeFrame through, Frame into) {
        Orientation orientation = origin.orientation();
        if (orientation.equals(Orientation.UPRIGHT)) {
            through.export(decoder.picture(), into);
            return;
        }
        if (stored == null) {
            stored = new Frame(orientation.apply(into.format()));
        }
        through.export(decoder.picture(), stored);
        orientation.apply(stored, into);
    }

    /** A frame whose time is missing, or not after the last one's, follows the last one. */
    private void stamp(AVFrame picture, Frame frame) {
        long time = picture.best_effort_timestamp();
        if (time == AV_NOPTS_VALUE || (frames > 0 && time <= lastTime)) {
            time = lastTime + lastDuration;
        }
        lastTime = time;
        lastDuration =
                picture.duration() > 0 ? picture.duration() : format.timing().ticksPerFrame();
        frame.setTime(lastTime, lastDuration);
    }

    private void reportDamage() {
        if (!demuxer.damage().isEmpty()) {
            warnings.warn(demuxer.path() + " ends early, after " + frames + " frames: " + demuxer.damage());
        }
        decoder.firstDamage()
                .ifPresent(frame -> warnings.warn(demuxer.path()
                        + " is damaged: some frames have errors or are missing, the first near frame " + frame));
    }

    @Override
    public void close() {
        transfer.close();
        decoder.close();
        origin.discardHeld();
        demuxer.close();
    }
}
