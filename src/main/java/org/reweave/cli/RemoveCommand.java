package org.reweave.cli;

import java.nio.file.Path;
import org.reweave.Restoration;
import org.reweave.Reweave;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "remove",
        description = "Remove logos and obstacles from a video.",
        footer = {
            "",
            "Examples:",
            "  reweave remove in.mp4 --box 594,28,48,60 -o out.mp4",
            "  reweave remove in.mp4 --box 80%%,5%%,15%%,10%%@1:05-1:30 -o out.mp4",
            "  reweave remove in.mkv --mask masks.mkv --grow 3 --lossless -o out.mkv",
            "  reweave remove in.mp4 --logo auto --captions -o out.mp4",
            "  reweave remove in.mp4 --box 300,120,90,200 --track -o out.mp4",
            "  reweave remove frames/%%04d.png --mask logo.png -o clean/%%04d.png"
        })
@SuppressWarnings("NullAway.Init")
final class RemoveCommand extends RestorationCommand {
    @Parameters(paramLabel = "INPUT", description = "A video file, or numbered pictures.")
    private Path input;

    @Override
    Restoration restoration() {
        return Reweave.remove(input);
    }
}
