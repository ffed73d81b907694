package org.reweave.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.reweave.Address;
import org.reweave.Listener;
import org.reweave.Restoration;
import org.reweave.Reweave;
import org.reweave.ReweaveException;
import org.reweave.io.MediaFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "inpaint",
        modelTransformer = Unlisted.ForPictures.class,
        description = "Remove something from pictures.",
        footer = {
            "",
            "Examples:",
            "  reweave inpaint photo.png --mask person.png -o clean.png",
            "  reweave inpaint photo.jpg --box 40,60,120,200 --method criminisi -o clean.png",
            "  reweave inpaint *.jpg --mask date-stamp.png -o clean",
            "  reweave inpaint proofs --logo auto -o clean"
        })
@SuppressWarnings("NullAway.Init")
final class InpaintCommand extends RestorationCommand {
    @Parameters(
            paramLabel = "IMAGE",
            arity = "1..*",
            description = "A picture; or several, or a folder of them, with a folder for -o.")
    private List<Path> pictures;

    @Override
    List<Address> inputs() {
        return pictures.stream()
                .flatMap(path -> Files.isDirectory(path) ? MediaFolder.list(path).stream() : Stream.of(path))
                .map(Address::of)
                .toList();
    }

    @Override
    void prepareBatch(List<Path> files, Listener listener) throws ReweaveException, InterruptedException {
        holes().learnLogosFrom(files, listener);
    }

    @Override
    Restoration restoration(Address input) {
        return Reweave.inpaint(input.file().orElseThrow());
    }
}
