package org.reweave.media.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.io.OutputFile;
import org.reweave.media.Reordering;
import org.reweave.media.piece.Part;
import org.reweave.media.piece.PieceLabel;
import org.reweave.media.piece.PieceTimes;

/** One piece: a video file that plays by itself, and ends in a {@link PieceLabel}. It is whole or not at all. */
final class PieceFile implements VideoDestination {
    private final DestinationChoice setting;
    private final OutputFile file;
    private final Interleaver tracks;
    private final double from;
    private final Reordering reordering = new Reordering();
    private long frames;
    private long leadTime;
    private long firstTime = Long.MAX_VALUE;

    /** Takes over the tracks, which are written to the file. The piece starts at a time in seconds. */
    PieceFile(DestinationChoice setting, OutputFile file, Interleaver tracks, double from) {
        this.setting = setting;
        this.file = file;
        this.tracks = tracks;
        this.from = from;
    }

    @Override
    public void startAt(long time) {
        tracks.startAt(time);
    }

    @Override
    public boolean wantsKeyFrameAt(long time) {
        return false;
    }

    @Override
    public void write(AVPacket picture) {
        leadTime = frames++ == 0 ? picture.pts() : leadTime;
        firstTime = Math.min(firstTime, picture.pts());
        reordering.add(picture.pts());
        tracks.write(picture);
    }

    PieceTimes times() {
        return new PieceTimes(from, frames, setting.coder().track().tick(), leadTime, firstTime, reordering.most());
    }

    /** The sound goes on to the end of the job, whatever the end of this piece. */
    @Override
    public void finish(long end) {
        tracks.finish(setting.recording().end(setting.timing()));
        boolean step = setting.recording().piece().flatMap(PieceRequest::steps).isPresent();
        label(file, setting, times(), step ? PieceLabel.Extent.STEP : PieceLabel.Extent.PART);
    }

    static void label(OutputFile file, DestinationChoice setting, PieceTimes times, PieceLabel.Extent extent) {
        PieceRequest request = setting.recording().piece().orElseThrow();
        try {
            new PieceLabel(request.job(), request.part().orElse(Part.WHOLE), times, extent)
                    .appendTo(
                            file.writing().file().orElseThrow(),
                            setting.container().padding().orElseThrow());
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    @Override
    public void commit() {
        tracks.commit();
    }

    @Override
    public List<Path> commitAsPart() {
        return List.of();
    }

    @Override
    public void abandon() {
        tracks.abandon();
    }

    @Override
    public void close() {
        tracks.close();
    }
}
