package org.reweave.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.reweave.Box;
import org.reweave.Restoration;
import picocli.CommandLine.Option;

/** What to remove. */
final class HoleOptions {
    @Option(
            names = "--box",
            paramLabel = "X,Y,W,H[@FROM-TO]",
            order = 10,
            description = "Remove a rectangle, in pixels or per cent, perhaps for a time (@1:05-1:30.5). "
                    + "Also x=..:y=..:w=..:h=.. Repeatable.")
    private List<Box> boxes = new ArrayList<>();

    @Option(
            names = "--mask",
            paramLabel = "FILE",
            order = 11,
            description = "Remove what is painted in a picture, a folder of pictures (one a frame) or a video.")
    private List<Path> masks = new ArrayList<>();

    @Option(names = "--track", order = 12, description = "Make boxes and a mask picture follow their objects.")
    private boolean track;

    @Option(names = "--logo", paramLabel = "auto", order = 13, description = "Find and remove fixed overlays.")
    private Optional<Values.Logos> logo = Optional.empty();

    @Option(names = "--captions", order = 14, description = "Find and remove burnt-in text in the lower third.")
    private boolean captions;

    @Option(
            names = "--caption-area",
            paramLabel = "X,Y,W,H",
            order = 15,
            description = "Find and remove it here instead.")
    private Optional<Box> captionArea = Optional.empty();

    @Option(names = "--moving", order = 16, description = "Remove whatever passes before a fixed camera.")
    private boolean moving;

    @Option(names = "--invert-mask", order = 20, description = "Remove all but what is marked and found.")
    private boolean invert;

    @Option(names = "--grow", paramLabel = "PX", order = 21, description = "Widen what is removed.")
    private Optional<Integer> grow = Optional.empty();

    @Option(
            names = "--masks-out",
            paramLabel = "FILE",
            order = 22,
            description = "Write each frame's mask (white: removed), without loss.")
    private Optional<Path> masksOut = Optional.empty();

    void applyTo(Restoration job) {
        boxes.forEach(job::box);
        masks.forEach(job::mask);
        grow.ifPresent(job::grow);
        masksOut.ifPresent(job::masksOut);
        logo.ifPresent(auto -> job.logos());
        captionArea.ifPresent(job::captions);
        if (track) {
            job.track();
        }
        if (captions) {
            job.captions();
        }
        if (moving) {
            job.moving();
        }
        if (invert) {
            job.invertMask();
        }
    }
}
