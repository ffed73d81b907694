package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.BadInputException;
import org.reweave.image.Orientation;
import org.reweave.image.Timing;
import org.reweave.io.Closers;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;
import org.reweave.media.DisplayMatrix;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Track;
import org.reweave.media.bitstream.NalUnit;
import org.reweave.media.bitstream.SequenceHeader;
import org.reweave.media.input.PacketFile;
import org.reweave.media.piece.Piece;
import org.reweave.media.piece.PieceTimes;
import org.reweave.pipeline.Excerpt;

/** Puts pieces together without encoding. The first gives the header, the clock and all tracks but the video. */
public final class Joiner {
    private final List<Piece> pieces;

    /** A video with fewer frames than parts leaves some empty. */
    private final List<Piece> filled;

    private final Output output;
    private final Container container;

    private long frames;

    /** The pieces are in order. */
    Joiner(List<Piece> pieces, Output output, Container container) {
        this.pieces = pieces;
        filled = pieces.stream()
                .filter(piece -> piece.label().times().frames() > 0)
                .toList();
        this.output = output;
        this.container = container;
    }

    /** Joins all parts of a job, given in any order, and returns how many frames they hold. */
    public static long join(List<Path> files, Output output, BiConsumer<Long, Long> progress) {
        Ffmpeg.load();
        output.policy().protect(files);
        if (!output.isCuttable()) {
            throw new BadInputException("pieces are joined into a file such as .mp4, .mov, .mkv, .webm or .ts, and "
                    + output.location() + " is none");
        }
        try (OutputFile file = output.policy().open(output.location().file().orElseThrow())) {
            Joiner joiner = new Joiner(
                    Piece.wholeSet(files),
                    output,
                    Container.choose(output.location(), output.encoding().container()));
            long all = joiner.times().frames();
            joiner.writeTo(file, done -> progress.accept(done, all));
            file.commit();
            return all;
        }
    }

    /** Of all pieces as one. */
    PieceTimes times() {
        return filled.stream()
                .map(piece -> piece.label().times())
                .reduce(PieceTimes::plus)
                .orElse(pieces.get(0).label().times());
    }

    /** Leaves the file finished, but not yet under its name. */
    void writeTo(OutputFile file, LongConsumer progress) {
        if (filled.isEmpty()) {
            return;
        }
        try (Closers closers = new Closers()) {
            PacketFile first = open(filled.get(0));
            closers.add(first::close);
            Track video = describe(first.properties().video());
            closers.add(video::close);
            SideTracks others = SideTracks.of(
                    PacketFile.ofPiece(filled.get(0).file(), PacketFile.Content.ALL_BUT_VIDEO), container, output);
            Interleaver tracks = new Interleaver(
                    others,
                    () -> new HeaderBuilder(container, recordingOf(first), output.warnings())
                            .make(video, others, first.timing()),
                    header -> new Muxer(file.writing(), file.name().toString(), header, OutputPolicy.Writing.WHOLE, 0));
            closers.add(tracks::close);
            copyVideo(video, first.timing(), packet -> {
                tracks.write(packet);
                progress.accept(++frames);
            });
            tracks.finish(Long.MAX_VALUE);
        }
    }

    private static PacketFile open(Piece piece) {
        return PacketFile.ofPiece(piece.file(), PacketFile.Content.VIDEO);
    }

    private static Recording recordingOf(PacketFile first) {
        return new Recording(
                Optional.of(first.properties()),
                OutputPolicy.Writing.WHOLE,
                Excerpt.WHOLE,
                Optional.empty(),
                Optional.empty());
    }

    private Track describe(Track stored) {
        if (!container.holds(stored.codec())) {
            throw new BadInputException(
                    "cannot write " + output.location() + ": this format cannot hold " + stored.codecName());
        }
        if (!DisplayMatrix.read(stored.parameters()).equals(Orientation.UPRIGHT) && !container.holdsDisplayMatrix()) {
            throw new BadInputException(
                    "cannot write " + output.location() + ": this format cannot say how the video is turned; try .mp4");
        }
        Track video = new Track(
                0, stored.copy().parameters(), stored.tick(), stored.tags().withoutStale(), stored.disposition());
        video.parameters().codec_tag(0).video_delay(times().reordering());
        container.tag(video);
        return video;
    }

    private void copyVideo(Track video, Timing timing, Consumer<AVPacket> out) {
        PieceTimes all = times();
        LongUnaryOperator ticks = time -> Ffmpeg.rescale(time, all.tick(), video.tick());
        AVPacket packet = Ffmpeg.allocated(av_packet_alloc());
        try (PacketFile first = open(filled.get(0))) {
            // A muxer may have moved the first piece's times, and those of its sound with them.
            long moved = (first.read(packet) ? packet.pts() : 0) - ticks.applyAsLong(all.leadTime());
            DecodeClock clock = new DecodeClock(
                    all.reordering(), moved + ticks.applyAsLong(all.firstTime()), timing.ticksPerFrame());
            for (Piece piece : filled) {
                copy(
                        piece,
                        video,
                        moved + ticks.applyAsLong(piece.label().times().leadTime()),
                        packet,
                        each -> out.accept(clock.stamp(each)));
            }
        } finally {
            av_packet_free(packet);
        }
    }

    private void copy(Piece piece, Track video, long leadTime, AVPacket packet, Consumer<AVPacket> out) {
        try (PacketFile file = open(piece)) {
            if (!isEncodedAlike(file.properties().video(), video)) {
                throw new BadInputException(piece.file() + " is not encoded as "
                        + filled.get(0).file() + " is; make all pieces in one format, and with one version of reweave");
            }
            long count = 0;
            for (long offset = 0; file.read(packet); count++) {
                offset = count == 0 ? leadTime - packet.pts() : offset;
                out.accept(packet.pts(packet.pts() + offset).flags(packet.flags() & AV_PKT_FLAG_KEY));
                Cancellation.check();
            }
            if (count != piece.label().times().frames()) {
                throw new BadInputException(piece.file() + " gives " + count + " of its "
                        + piece.label().times().frames() + " frames");
            }
        }
    }

    /** A header may also hold notes on the machine that encoded it. */
    private static boolean isEncodedAlike(Track one, Track other) {
        Optional<List<NalUnit>> sets = one.sequenceHeader().map(SequenceHeader::parameterSets);
        return one.codec() == other.codec()
                && one.tick().equals(other.tick())
                && sets.equals(other.sequenceHeader().map(SequenceHeader::parameterSets))
                && (sets.isPresent() || Arrays.equals(one.extradata(), other.extradata()));
    }
}
