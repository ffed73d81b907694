package org.reweave.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.reweave.Address;
import org.reweave.Restoration;
import org.reweave.Reweave;
import org.reweave.ReweaveException;
import org.reweave.io.MediaFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
            "  reweave remove in.mp4 --logo channel.png --text -o out.mp4",
            "  reweave remove --project job.json -o out.mp4",
            "  reweave remove in.mp4 --box 300,120,90,200 --track -o out.mp4",
            "  reweave remove frames/%%04d.png --mask logo.png -o clean/%%04d.png"
        })
final class RemoveCommand extends RestorationCommand {
    @Parameters(
            paramLabel = "INPUT",
            arity = "0..*",
            description = "A video file, numbered pictures, a URL, camera:N or -. "
                    + "Several files, or a folder of them, need a folder for -o. A --project names its own.")
    private List<Address> inputs = new ArrayList<>();

    @Mixin
    private SplitOptions split = new SplitOptions();

    @Override
    List<Address> inputs() throws ReweaveException {
        if (inputs.isEmpty()) {
            return List.of(holes().inputOfProject());
        }
        return inputs.stream().flatMap(RemoveCommand::videosIn).toList();
    }

    /** A folder with no videos in it is one video, of its pictures. */
    private static Stream<Address> videosIn(Address input) {
        List<Path> videos =
                input.file().filter(Files::isDirectory).map(MediaFolder::videos).orElse(List.of());
        return videos.isEmpty() ? Stream.of(input) : videos.stream().map(Address::of);
    }

    @Override
    Restoration restoration(Address input) {
        Restoration job = Reweave.remove(input);
        split.applyTo(job);
        return job;
    }
}
