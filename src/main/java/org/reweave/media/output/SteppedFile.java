package org.reweave.media.output;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;
import org.reweave.media.Ffmpeg;
import org.reweave.media.piece.Piece;
import org.reweave.media.piece.PieceLabel;

/** An output that can be resumed: it is written as short pieces, each kept as it is finished, and joined at the end. */
final class SteppedFile implements VideoDestination {
    private final DestinationChoice setting;
    private final PieceRequest request;
    private final PieceRequest.Steps steps;
    private final OutputFile file;

    /** The times, in microseconds, of the key frames that are to start pieces. */
    private final Queue<Long> cuts = new ArrayDeque<>();

    private volatile PieceFile piece;
    private OptionalLong zero = OptionalLong.empty();
    private double lastCut;
    private int finished;

    /** Takes over the file. */
    SteppedFile(DestinationChoice setting, PieceRequest request, OutputFile file) {
        this.setting = setting;
        this.request = request;
        this.file = file;
        steps = request.steps().orElseThrow();
        finished = steps.kept().size();
        lastCut = request.span().from();
        try {
            piece = begin(lastCut);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private PieceFile begin(double from) {
        PieceFile next =
                setting.openPiece(OutputFile.create(steps.pieceOf(finished), OutputPolicy.Existing.REPLACE), from);
        zero.ifPresent(next::startAt);
        return next;
    }

    @Override
    public void startAt(long time) {
        zero = OptionalLong.of(time);
        piece.startAt(time);
    }

    @Override
    public boolean wantsKeyFrameAt(long time) {
        boolean due = secondsAt(time) >= lastCut + PieceRequest.Steps.LENGTH;
        if (due) {
            lastCut = secondsAt(time);
            cuts.add(time);
        }
        return due;
    }

    private double secondsAt(long micros) {
        return micros / 1e6 + setting.timing().seconds(0);
    }

    @Override
    public void write(AVPacket picture) {
        // An encoder's clock may be coarser than the frames'.
        long rounding = setting.coder().track().tick().equals(setting.timing().tick())
                ? 0
                : setting.coder().track().micros(1) / 2 + 1;
        long time = setting.coder().track().micros(picture.pts());
        if (Ffmpeg.isKey(picture) && !cuts.isEmpty() && time + rounding >= cuts.element()) {
            // Some encoders keep to their own key frames, whatever they are asked.
            double from = secondsAt(Math.max(cuts.remove(), time - rounding));
            if (piece.times().frames() > 0) {
                keepPiece();
                PieceFile kept = piece;
                piece = begin(from);
                kept.close();
            }
        }
        piece.write(picture);
    }

    private void keepPiece() {
        piece.finish(Long.MAX_VALUE);
        piece.commit();
        steps.add(new PieceRequest.Step(piece.times().seconds(), piece.times().frames()));
        finished++;
    }

    @Override
    public void finish(long end) {
        keepPiece();
        List<Piece> pieces = IntStream.range(0, finished)
                .mapToObj(steps::pieceOf)
                .map(Piece::read)
                .toList();
        Joiner joiner = new Joiner(pieces, setting.output().silent(), setting.container());
        joiner.writeTo(file, frames -> {});
        if (request.part().isPresent()) {
            PieceFile.label(file, setting, joiner.times(), PieceLabel.Extent.PART);
        }
    }

    @Override
    public void commit() {
        file.commit();
        steps.discard();
    }

    @Override
    public List<Path> commitAsPart() {
        return List.of();
    }

    @Override
    public void abandon() {
        piece.abandon();
        file.close();
    }

    @Override
    public void close() {
        try (file) {
            piece.close();
        }
    }
}
