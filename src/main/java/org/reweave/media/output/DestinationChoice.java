package org.reweave.media.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.reweave.image.Timing;
import org.reweave.io.Location;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;
import org.reweave.media.Tags;

/** Opens what a coder's packets are written to: a file, segments, a playlist, a URL, or pieces. */
record DestinationChoice(Output output, Container container, Recording recording, VideoCoder coder, Timing timing) {
    VideoDestination open() {
        if (recording.piece().isEmpty()) {
            return withOtherTracks(this::destinationFor);
        }
        PieceRequest piece = recording.piece().get();
        Path path = output.location().file().orElseThrow();
        return piece.steps()
                .<VideoDestination>map(
                        steps -> new SteppedFile(this, piece, output.policy().open(path, steps.folder())))
                .orElseGet(
                        () -> openPiece(output.policy().open(path), piece.span().from()));
    }

    /** Takes over the file. The piece that starts the job holds all of its sound, so that joining needs no input. */
    PieceFile openPiece(OutputFile file, double from) {
        PieceRequest piece = recording.piece().orElseThrow();
        Function<ContainerHeader, Destination> opener =
                header -> new FileDestination(file, header, OutputPolicy.Writing.WHOLE, 0);
        try {
            Interleaver tracks = from <= piece.origin()
                    ? withOtherTracks(opener)
                    : new Interleaver(new SideTracks(), this::bareHeader, opener);
            return new PieceFile(this, file, tracks, from);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private ContainerHeader bareHeader() {
        return new ContainerHeader(container, List.of(coder.track()), Map.of(), Tags.NONE, List.of(), timing.rate());
    }

    private Interleaver withOtherTracks(Function<ContainerHeader, Destination> opener) {
        SideTracks others = recording
                .original()
                .filter(any -> recording.piece().isPresent() || !coder.needsEveryFrame())
                .map(input -> SideTracks.of(input.openOtherTracks(), container, output))
                .or(() -> recording.video().map(input -> SideTracks.beside(input, container, output)))
                .orElseGet(SideTracks::new);
        others.endAt(recording.end(timing));
        return new Interleaver(
                others,
                () -> new HeaderBuilder(container, recording, output.warnings()).make(coder.track(), others, timing),
                opener);
    }

    private Destination destinationFor(ContainerHeader header) {
        Location location = output.location();
        if (location instanceof Location.Url) {
            return new NetworkDestination(location, header, recording.timeout(), output.tls(), output.warnings());
        }
        if (container.isPlaylist()) {
            Playlist.prepare(location, output.policy());
            return new FileDestination(
                    output.policy().open(location, OutputPolicy.Writing.IN_PLACE),
                    header,
                    OutputPolicy.Writing.IN_PLACE,
                    0);
        }
        if (recording.segment().isPresent() && location.file().isPresent()) {
            return new Segments(
                    location,
                    output.policy(),
                    header,
                    recording.writing(),
                    recording.segment().get());
        }
        return new FileDestination(output.policy().open(location, recording.writing()), header, recording.writing(), 0);
    }
}
