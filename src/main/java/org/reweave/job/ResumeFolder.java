package org.reweave.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.fault.RunFailedException;
import org.reweave.io.FileDigest;
import org.reweave.io.FileName;
import org.reweave.io.Folders;
import org.reweave.io.MediaFolder;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;
import org.reweave.media.output.PieceRequest;

/** The folder beside an output that holds what a job has finished. One run at a time has it. */
final class ResumeFolder implements PieceRequest.Steps, AutoCloseable {
    private static final String FORMAT = "reweave resume 1";
    private static final Pattern STEP = Pattern.compile("(\\d{1,9}) (-?\\d+\\.\\d+(?:E-?\\d+)?) (\\d{1,18});");
    private static final Pattern OWN_FILE = Pattern.compile("journal|found\\..*|piece-\\d+.*|\\.reweave-.*");

    private final Path folder;
    private final String extension;
    private final FileChannel journal;
    private final List<PieceRequest.Step> steps = new ArrayList<>();
    private Optional<PieceRequest.Step> redone = Optional.empty();
    private int next;

    /** Takes the folder, and makes it if there is none. */
    ResumeFolder(Path output, OutputPolicy policy) {
        folder = of(output);
        extension = FileName.of(output).extension();
        if (Files.isDirectory(folder)
                && !MediaFolder.list(folder, OWN_FILE.asMatchPredicate().negate())
                        .isEmpty()
                && !Files.exists(folder.resolve("journal"))) {
            throw new BadInputException(folder + " is in the way: it holds other files than a run's");
        }
        if (Files.isDirectory(folder)) {
            MediaFolder.list(folder, OWN_FILE.asMatchPredicate()).stream()
                    .filter(Files::isRegularFile)
                    .forEach(policy.replacing()::check);
        }
        Folders.make(folder);
        try {
            journal = FileChannel.open(
                    folder.resolve("journal"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE);
            if (!lock()) {
                journal.close();
                throw new BadInputException("another run is writing " + output);
            }
        } catch (IOException e) {
            throw new BadInputException("cannot write in " + folder + ": " + Reasons.of(e), e);
        }
    }

    /** Beside the file that a link leads to, since the output is moved from here to there. */
    private static Path of(Path output) {
        try {
            return Path.of((Files.isSymbolicLink(output) ? output.toRealPath() : output) + ".resume");
        } catch (IOException dangling) {
            return Path.of(output + ".resume");
        }
    }

    private boolean lock() {
        try {
            return journal.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        } catch (IOException fileSystemWithoutLocks) {
            return true;
        }
    }

    /** The job that an earlier run left here. It also reads the steps. */
    Optional<JobIdentity> readJob() {
        List<String> lines = readJournal().lines().toList();
        // Before its third line is whole, a journal stands for no work.
        if (lines.size() < 3) {
            return Optional.empty();
        }
        if (!lines.get(0).equals(FORMAT)) {
            return Optional.of(JobIdentity.UNKNOWN);
        }
        for (String line : lines) {
            Matcher step = STEP.matcher(line);
            if (step.matches() && Integer.parseInt(step.group(1)) <= steps.size()) {
                steps.subList(Integer.parseInt(step.group(1)), steps.size()).clear();
                steps.add(new PieceRequest.Step(Double.parseDouble(step.group(2)), Long.parseLong(step.group(3))));
            }
        }
        try {
            return Optional.of(new JobIdentity(UUID.fromString(lines.get(1)), UUID.fromString(lines.get(2))));
        } catch (IllegalArgumentException damaged) {
            return Optional.of(JobIdentity.UNKNOWN);
        }
    }

    private String readJournal() {
        try {
            return ISO_8859_1
                    .decode(FileDigest.block(journal, 0, Math.toIntExact(journal.size())))
                    .toString();
        } catch (IOException e) {
            throw new BadInputException("cannot read " + folder + ": " + Reasons.of(e), e);
        }
    }

    /** Forgets all that is here. */
    void begin(JobIdentity job) {
        steps.clear();
        remove(name -> !name.equals("journal"));
        write(FORMAT + "\n" + job.input() + "\n" + job.options(), 0);
    }

    /**
     * Keeps the steps up to the first that is not intact, but for the last of them. That one is done again, so that the
     * new fill can fade in from the old.
     */
    void goOn(IntPredicate intact) {
        remove(name -> name.endsWith(OutputFile.TEMPORARY));
        int good = (int) IntStream.range(0, steps.size()).takeWhile(intact).count();
        redone = good > 1 ? Optional.of(steps.get(good - 1)) : Optional.empty();
        next = Math.max(0, good - 1);
        steps.subList(next, steps.size()).clear();
    }

    /** Where the run starts, unless it is at the start. */
    Optional<PieceRequest.Step> redone() {
        return redone;
    }

    /** Where the overlays that were found are kept, as a project. */
    Path findings() {
        return folder.resolve("found.json");
    }

    @Override
    public Path folder() {
        return folder;
    }

    @Override
    public List<PieceRequest.Step> kept() {
        return List.copyOf(steps);
    }

    @Override
    public Path pieceOf(int step) {
        return folder.resolve(String.format(Locale.ROOT, "piece-%06d%s", step + 1, extension));
    }

    /** A line that a crash cuts off lacks its end, and the next begins on a line of its own. */
    @Override
    public void add(PieceRequest.Step step) {
        write("\n" + next++ + " " + step.from() + " " + step.frames() + ";", Long.MAX_VALUE);
    }

    private void write(String text, long keptBytes) {
        try {
            journal.truncate(keptBytes).position(journal.size());
            for (ByteBuffer bytes = ISO_8859_1.encode(text); bytes.hasRemaining(); ) {
                journal.write(bytes);
            }
        } catch (ClosedByInterruptException e) {
            throw new CancellationException("interrupted");
        } catch (IOException e) {
            throw new RunFailedException("cannot write in " + folder + ": " + Reasons.of(e), e);
        }
    }

    @Override
    public void discard() {
        close();
        remove(name -> true);
        if (MediaFolder.list(folder, name -> true).isEmpty()) {
            Folders.delete(folder);
        }
    }

    private void remove(Predicate<String> names) {
        MediaFolder.list(folder, OWN_FILE.asMatchPredicate().and(names)).forEach(Folders::delete);
    }

    @Override
    public void close() {
        try {
            journal.close();
        } catch (IOException e) {
            throw new RunFailedException("cannot write in " + folder + ": " + Reasons.of(e), e);
        }
    }
}
