package org.reweave.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.Address;
import org.reweave.Report;
import org.reweave.Reweave;
import org.reweave.ReweaveException;
import org.reweave.Search;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "find",
        description = "List the logos and text in a video, without rendering. -o saves them as a project.",
        footer = {
            "",
            "Examples:",
            "  reweave find in.mp4 --logo auto --text --sheet sheet.png",
            "  reweave find in.mp4 --logo auto --captions -o job.json",
            "  reweave find in.mp4 --logo auto --logos logos"
        })
final class FindCommand extends JobCommand {
    @Parameters(
            paramLabel = "INPUT",
            arity = "0..1",
            description =
                    "A video file, a picture, numbered pictures, a URL, camera:N or -. A --project names its own.")
    private Optional<Address> input = Optional.empty();

    @Mixin
    private HoleOptions holes = new HoleOptions();

    @Option(
            names = "--sheet",
            paramLabel = "FILE",
            order = 2,
            description = "Write a picture with each one outlined and numbered.")
    private Optional<Path> sheet = Optional.empty();

    @Option(
            names = "--logos",
            paramLabel = "FOLDER",
            order = 3,
            description = "Write each logo as a PNG with alpha, for --logo.")
    private Optional<Path> logos = Optional.empty();

    @Override
    List<Address> inputs() throws ReweaveException {
        return List.of(input.isPresent() ? input.get() : holes.inputOfProject());
    }

    @Override
    Search job(Address video) {
        Search job = Reweave.find(video);
        holes.applyTo(job);
        sheet.ifPresent(job::sheet);
        logos.ifPresent(job::logosOut);
        return job;
    }

    @Override
    void summarise(Report report, Progress progress) {
        progress.close();
        Summary.ofSearch(report).forEach(out()::println);
    }
}
