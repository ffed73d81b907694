package org.reweave.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.reweave.Address;
import org.reweave.Box;
import org.reweave.Listener;
import org.reweave.Logo;
import org.reweave.Reweave;
import org.reweave.ReweaveException;
import org.reweave.Selection;
import org.reweave.fault.BadInputException;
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

    @Option(
            names = "--logo",
            paramLabel = "auto|BOX|FILE",
            order = 13,
            description = "Find logos and watermarks: anywhere, in a loose box, or by a picture of one with alpha. "
                    + "Repeatable.")
    private List<LogoChoice> logos = new ArrayList<>();

    @Option(names = "--captions", order = 14, description = "Find burnt-in text in the lower third.")
    private boolean captions;

    @Option(names = "--caption-area", paramLabel = "X,Y,W,H", order = 15, description = "Find it here instead.")
    private Optional<Box> captionArea = Optional.empty();

    @Option(names = "--text", order = 16, description = "Find it anywhere.")
    private boolean text;

    @Option(
            names = "--text-model",
            paramLabel = "FILE",
            order = 17,
            description = "Find text with another DBNet, in ONNX form.")
    private Optional<Path> textModel = Optional.empty();

    @Option(
            names = "--project",
            paramLabel = "FILE",
            order = 19,
            description = "Take all that 'reweave find' or 'edit' saved.")
    private Optional<Path> project = Optional.empty();

    @Option(names = "--moving", order = 18, description = "Remove whatever passes before a fixed camera.")
    private boolean moving;

    @Option(names = "--shadows", order = 20, description = "Also remove the shadows that the masked things cast.")
    private boolean shadows;

    @Option(names = "--invert-mask", order = 21, description = "Remove all but what is marked and found.")
    private boolean invert;

    @Option(names = "--grow", paramLabel = "PX", order = 22, description = "Widen what is removed.")
    private Optional<Integer> grow = Optional.empty();

    /** The input that a project names, for a command that was given none. */
    Address inputOfProject() throws ReweaveException {
        return Address.of(Reweave.inputOf(
                project.orElseThrow(() -> new BadInputException("name an INPUT, or a --project that names one"))));
    }

    /** Makes {@code --logo auto} stand for what the pictures have in common, if there is any such thing. */
    void learnLogosFrom(List<Path> pictures, Listener listener) throws ReweaveException, InterruptedException {
        if (logos.contains(new LogoChoice.Anywhere())) {
            List<Logo> learnt = Logo.learn(pictures, textModel, listener);
            listener.notice(
                    learnt.isEmpty()
                            ? "the pictures have no logo in common, so each is searched by itself"
                            : "learnt " + (learnt.size() == 1 ? "a logo" : learnt.size() + " logos")
                                    + " from the batch");
            logos.removeIf(choice -> choice instanceof LogoChoice.Anywhere && !learnt.isEmpty());
            learnt.forEach(logo -> logos.add(new LogoChoice.Learnt(logo)));
        }
    }

    void applyTo(Selection<?> job) {
        boxes.forEach(job::box);
        masks.forEach(job::mask);
        grow.ifPresent(job::grow);
        logos.forEach(choice -> choice.applyTo(job));
        textModel.ifPresent(job::textModel);
        project.ifPresent(job::project);
        captionArea.ifPresent(job::captions);
        if (track) {
            job.track();
        }
        if (captions) {
            job.captions();
        }
        if (text) {
            job.text();
        }
        if (moving) {
            job.moving();
        }
        if (shadows) {
            job.shadows();
        }
        if (invert) {
            job.invertMask();
        }
    }
}
