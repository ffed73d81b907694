package org.reweave.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.image.Frame;
import org.reweave.io.Location;
import org.reweave.io.OutputPolicy;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Source;
import org.reweave.project.Pictures;
import org.reweave.view.DisplaySink;
import org.reweave.view.MaskDrawing;
import org.reweave.view.Monitor;
import org.reweave.view.Playback;

/** The window of one run, and its ties to the pipeline. */
final class WindowWiring {
    private final MaskDrawing drawing;
    private final Source source;
    private final Optional<Playback> playback;

    /** Takes over the source. A file is played at its own rate. */
    WindowWiring(Source frames) {
        drawing = new MaskDrawing();
        playback = frames.isLive() || frames.isStill() ? Optional.empty() : Optional.of(new Playback(frames, drawing));
        source = playback.isPresent() ? playback.get() : frames;
    }

    Source source() {
        return source;
    }

    MaskDrawing drawing() {
        return drawing;
    }

    /** Called once all stages are there. */
    void addTo(Pipeline pipeline, Location input, Run run) {
        if (source.isStill()) {
            throw new BadInputException(Setting.SHOW + " plays video, and " + input + " is one picture");
        }
        playback.ifPresent(file -> file.setLookahead(pipeline.lookahead()));
        DisplaySink screen = new DisplaySink(source);
        pipeline.add(screen)
                .serveFrom(new Monitor("reweave: " + input, screen, drawing, playback, WindowWiring::save, run::tell));
    }

    private static Path save(Frame picture, String kind) {
        Path path = Stream.iterate(1, number -> number + 1)
                .map(number -> Path.of("reweave-" + kind + "-" + number + ".png"))
                .filter(name -> !Files.exists(name))
                .findFirst()
                .orElseThrow();
        Pictures.write(picture, path, new OutputPolicy(OutputPolicy.Existing.KEEP));
        return path;
    }
}
