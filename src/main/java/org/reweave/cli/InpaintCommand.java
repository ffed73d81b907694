package org.reweave.cli;

import java.nio.file.Path;
import org.reweave.Restoration;
import org.reweave.Reweave;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "inpaint",
        description = "Remove something from a picture.",
        footer = {
            "",
            "Examples:",
            "  reweave inpaint photo.png --mask person.png -o clean.png",
            "  reweave inpaint photo.jpg --box 40,60,120,200 --method criminisi -o clean.png"
        })
@SuppressWarnings("NullAway.Init")
final class InpaintCommand extends RestorationCommand {
    @Parameters(paramLabel = "IMAGE", description = "A picture.")
    private Path picture;

    @Override
    Restoration restoration() {
        return Reweave.inpaint(picture);
    }
}
