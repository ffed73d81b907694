package org.reweave;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.image.Frame;
import org.reweave.pipeline.OutputPolicy;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Place;
import org.reweave.pipeline.Source;
import org.reweave.project.Pictures;
import org.reweave.view.Playback;
import org.reweave.view.Screen;
import org.reweave.view.Sketch;
import org.reweave.view.Window;

/** The window of one run, and its ties to the pipeline. */
final class Viewing {
    private final Sketch sketch;
    private final Source source;
    private final Optional<Playback> playback;

    /** Takes over the source. A file is played at its own rate. */
    Viewing(Source frames) {
        sketch = new Sketch(frames.format().bounds());
        playback = frames.isLive() || frames.isStill() ? Optional.empty() : Optional.of(new Playback(frames, sketch));
        source = playback.isPresent() ? playback.get() : frames;
    }

    Source source() {
        return source;
    }

    Sketch sketch() {
        return sketch;
    }

    /** Called once all stages are there. */
    void addTo(Pipeline pipeline, Place input, Run run) {
        if (source.isStill()) {
            throw new BadInputException("--show plays video, and " + input + " is one picture");
        }
        playback.ifPresent(file -> file.setLookahead(pipeline.lookahead()));
        Screen screen = new Screen(source);
        pipeline.add(screen)
                .attendBy(new Window("reweave: " + input, screen, sketch, playback, Viewing::save, run::tell));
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
